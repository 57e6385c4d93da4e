#pragma once

#include <unordered_set>

#include "emitters/common/emission.hpp"
#include "emitters/pvs/theorems.hpp"

namespace surd::pvs_output {

/// Writes three theories: `main_` with the typed targets, `operators_` with what they compute with, and
/// `steps_` with the twins and the proofs. A source in another language gets a fourth, `translation_`.
class Writer {
 public:
  /// The `wrapped` theorems are those whose targets only call their twins; see `wraps_its_twin`.
  Writer(Terms& terms, const Certificate& certificate, std::unordered_set<Index> wrapped = {})
      : terms_(terms), certificate_(certificate), vocabulary_(certificate), wrapped_(std::move(wrapped)) {}

  Emission write();

 private:
  const std::string& total(const Function* function) const {
    return vocabulary_.function(function, Dialect::Total);
  }
  const std::string& typed(const Function* function) const {
    return vocabulary_.function(function, Dialect::Typed);
  }

  // emit.cpp
  void write_lemmas();
  void write_lemma(Index number);
  void write_theorem(Index number);
  void write_theory(Text& file, const std::string& name, const std::string& imports, const Text& body);
  void collect_files();

  // twins.cpp
  void define(Text& text, const Function& function);
  void define_recursive_twin(Text& text, PvsPrinter& printer, const Function& function,
                             const std::string& binders);
  void write_recursive_unfolding(const Function& function);
  std::string twin_lemmas_of(const Function& function) const;
  void write_twin_lemma(Text& text, PvsPrinter& printer, const Function& function,
                        const std::string& binders);
  void write_recursive_twin_lemma(Text& text, PvsPrinter& printer, const Function& function,
                                  const std::string& binders, std::vector<std::string> twins);

  // sources.cpp
  void write_source(const Function& function);
  void define_opaque_twin(const Function& function);
  void write_source_twin(PvsPrinter& printer, const Function& function);
  void write_domain(PvsPrinter& printer, const Function& function, const Domain& domain);

  // targets.cpp
  void define_on_base_types(Index number, PvsPrinter& printer, const std::string& binders);
  void write_recursive(Index number);
  void write_untyped(Index number);
  std::string write_checks_lemma(Index number, PvsPrinter& printer, const std::string& binders);
  void write_typed(Index number);

  Terms& terms_;
  const Certificate& certificate_;
  Vocabulary vocabulary_;
  std::unordered_set<Index> wrapped_;
  Citations citations_;
  FunctionNames domain_lemmas_;
  std::unordered_set<Index> called_;
  bool recurs_ = false;
  Text main_;
  Text operators_;
  Text translation_;
  Text steps_;
  Emission emission_;
};

/// What a strategy has to know, beside the function's name, to get to its body.
std::string unfolding_of(const Function& function);

/// Any value of a base type.
std::string some_value(Type type);

}  // namespace surd::pvs_output
