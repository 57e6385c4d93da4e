#pragma once

#include "transform/shape.hpp"
#include "transform/value.hpp"

namespace surd {

/// One branch as input to `generalise`. The draft must be on the branch's path.
void add_branch(Draft& draft, const Values& values, Branches& branches, ShapeOptions& options);

/// The proof that an instance of a template is the values that it was made from.
struct Fitting {
  TermList side;
  Facts side_facts;
  Values equations;  ///< For each value, its instance of the template as the `target`.
};

/// The draft must be on the branch's path.
Fitting fit(Draft& draft, const Shape& shape, std::size_t branch, const Values& values);

/// Starts the certificate's record of a template; its instances follow.
void record_template(Draft& draft, Template::Role role, const Shape& shape);
void record_instance(Draft& draft, const TermList& substitution, const Fitting& fitting);

/// A statement and the fact that proves it.
struct Claim {
  Term statement;
  Fact fact;
};

/// The value of `source` from what is known of a template's instance: side conditions, then an equation
/// instance = source for the whole value, or one for each of its real and Boolean parts.
Value receive(Draft& draft, Term source, const std::vector<Claim>& claims, std::size_t side_conditions);

}  // namespace surd
