#pragma once

#include "emitters/pvs/syntax.hpp"

namespace surd::pvs_output {

/// The measure of total twins, and the induction principle that goes with it.
void write_descent(Text& text);

/// Ends the definition `name`, which recurs on `counter`, and proves its TCCs. A twin's counter is any real.
void write_measure(Text& text, const std::string& name, const std::string& counter, bool twin);

/// Writes a lemma by induction on a counter. Its hypothesis is a predicate, "the lemma holds at m", so that
/// the strategies can cite it through a lemma, as they do for any other callee.
class Induction {
 public:
  /// `name : LEMMA FORALL binders : claim`
  struct Statement {
    std::string name;
    std::string binders;
    std::string counter;
    std::string claim;
  };

  /// Writes the predicate. The printer has named the variables.
  Induction(Text& text, Vocabulary& vocabulary, PvsPrinter& printer, Statement statement);

  /// The lemma that gives the claim from the predicate. Returns its name.
  std::string write_use();
  /// For a claim `call = twin`: the same as an equation of functions, which replaces calls and raises no TCC.
  std::string write_replacement(const std::string& function, const std::string& call,
                                const std::string& twin);
  /// The step of the induction, with this script, and then the lemma.
  void write_proof(const std::vector<std::string>& step);

 private:
  Text& text_;
  Statement statement_;
  std::string bound_;
  std::string predicate_;
  std::string use_;
  std::string step_;
};

}  // namespace surd::pvs_output
