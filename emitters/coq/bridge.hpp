#pragma once

#include "emitters/coq/own_types.hpp"

namespace surd::coq_output {

/// A certificate speaks of plain terms, and so of the twins of some definitions. This writes the lemmas that
/// relate each twin to the user's definition, and restates the theorems for the user's definitions and types.
class Bridge {
 public:
  Bridge(Terms& terms, const Certificate& certificate, Vocabulary& vocabulary);

  /// The source functions that have twins, callees first.
  const std::vector<const Function*>& twins() const { return twins_; }
  /// Whether the theorem is about a twin on its own parameters, so that `restate` applies.
  bool restates(const Theorem& theorem) const;

  void write_types(Text& text) const { types_.write(text); }
  /// After the twin's definition.
  void write_link(Text& text, const Function* twin) const;
  /// Defines the target on the source's own types, if these are not plain.
  void write_wrapper(Text& text, const Theorem& theorem) const;
  /// States as `name` what the lemma `about_twin` says.
  void restate(Text& text, const Theorem& theorem, const std::string& name,
               const std::string& about_twin) const;

 private:
  /// The parameters of one function in one statement.
  struct Heading {
    std::string binders;  ///< Of the data, with the source's types.
    std::string all;      ///< The same, with the proofs.
    std::string data;     ///< The names of the data, each after a blank.
    std::string names;    ///< The same, with the proofs.
    std::string plain;    ///< The plain forms of the data.
    std::string call;     ///< Of the user's definition.
  };

  /// From now on, `printer` writes each parameter as its plain form.
  Heading heading(CoqPrinter& printer, const Function& function) const;
  void restate_template(Text& text, const Theorem& theorem, const std::string& name,
                        const std::string& about_twin) const;
  std::string link_on(const Function& function, const Heading& heading) const;

  Terms& terms_;
  const Vocabulary& vocabulary_;
  OwnTypes types_;
  std::vector<const Function*> twins_;
  FunctionNames links_;
};

}  // namespace surd::coq_output
