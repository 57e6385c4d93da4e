#pragma once

#include "core/coq_form.hpp"
#include "emitters/common/names.hpp"
#include "emitters/common/outline.hpp"

namespace surd::coq_output {

/// The global names of one Coq output.
class Vocabulary {
 public:
  explicit Vocabulary(const Certificate& certificate)
      : Vocabulary(certificate, source_functions(certificate)) {}
  /// `sources` may go beyond those that the certificate speaks of.
  Vocabulary(const Certificate& certificate, const std::vector<const Function*>& sources);

  /// A name of the standard library or of surd's, with its module if the user's files hide it.
  std::string standard(const std::string& name) const;
  /// Of a source function that has a twin, this is the twin.
  const std::string& function(const Function* function) const { return functions_.at(function); }
  /// Whether the source is Coq's own, not a translation.
  bool native() const { return source_.language == Language::Coq; }
  bool has_twin(const Function* function) const { return native() && function->coq && function->coq->twin; }
  /// The user's file is required and not imported, so that its notations and coercions stay out of the
  /// output.
  bool apart() const { return apart_; }
  /// A name of the source's, in a form that needs no import.
  std::string qualified(const CoqName& name) const;
  /// The logical name of one of the source's files.
  std::string module(const SourcePtr& file) const;
  /// What users call: the theorem's target, or its wrapper on the source's own types.
  const std::string& target(const Theorem& theorem) const;

  Names names;

 private:
  void name_apart(const Certificate& certificate, const std::vector<const Function*>& sources);

  const Theory& source_;
  bool apart_;
  FunctionNames functions_;
  FunctionNames wrappers_;
};

}  // namespace surd::coq_output
