#pragma once

#include <map>
#include <unordered_map>

#include "certificate/certificate.hpp"
#include "fixed/tower.hpp"

namespace surd::fixed {

/// What is known about the functions to be lowered.
struct Catalogue {
  /// For a source function, the theorem about its target with the same parameters.
  std::unordered_map<const Function*, const Theorem*> own;
  const Function* integer_test = nullptr;  ///< See Domains.
  /// For each target of the integer test, its theorem.
  std::unordered_map<const Function*, const Theorem*> integer_versions;
  bool source_picks = false;  ///< A source has an Op::Pick, whose operands may be anything.

  void add(const Certificate& certificate);
};

/// Writes functions into a graph, with calls expanded. A value is the list of its scalars.
class Lowering {
 public:
  enum class Side {
    Source,  ///< With roots and quotients where the source has them.
    Target,  ///< With roots and quotients only in the last steps to a numeric result, where none cancels.
  };

  Lowering(Graph& graph, const Catalogue& catalogue, Side side)
      : graph_(graph), signs_(graph), catalogue_(catalogue), side_(side) {}

  /// The value of a source function, if it has one.
  Refs value(const Function* function, const Refs& arguments);

 private:
  using Frame = std::unordered_map<Term, Refs>;
  using Roots = std::unordered_map<Term, Tower::Number>;

  static Frame frame_of(const Function* function, const Refs& arguments);
  Refs call(const Function* function, const Refs& arguments);
  Ref integer_test(const Theorem& version, const Refs& arguments);
  Refs lower(Term term, Frame& frame);
  Refs compute(Term term, Frame& frame);
  Refs let(Term term, Frame& frame);
  Ref scalar(Term term, Frame& frame);
  Ref comparison(Term term, Frame& frame);
  Ref sign(Ref value);
  Ref stack(Term term, Frame& frame);
  Ref template_value(Term term, Frame& frame);
  Tower::Number template_number(Term term, Frame& frame, Tower& tower, Roots& roots);

  Graph& graph_;
  SignBuilder signs_;
  const Catalogue& catalogue_;
  Side side_;
  std::map<std::pair<const Function*, Refs>, Refs> calls_;
};

}  // namespace surd::fixed
