#include "emitters/coq/emit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <climits>

#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "emitters/common/abbreviations.hpp"
#include "emitters/coq/bridge.hpp"
#include "emitters/coq/lemmas.hpp"
#include "emitters/coq/theorems.hpp"

namespace surd {
namespace {

using coq_output::CoqPrinter;

class CoqWriter {
 public:
  CoqWriter(Terms& terms, const Certificate& certificate)
      : terms_(terms),
        certificate_(certificate),
        vocabulary_(certificate),
        bridge_(terms, certificate, vocabulary_) {}

  Emission write() {
    name_theorems();
    write_header();
    if (!vocabulary_.native()) write_translation();
    if (!bridge_.twins().empty()) write_twins();
    section("Comparisons and guards");
    for (const Function* guard : certificate_.guards) define(*guard);
    define_targets(false);
    section("The transformed definitions");
    define_targets(true);
    write_lemmas();
    section("Equivalence");
    if (certificate_.format >= 2) write_strategy();
    for (Index i = 0; i < certificate_.theorems.size(); ++i) {
      coq_output::write_theorem(text_, terms_, certificate_, vocabulary_, citations_, i, readable_[i]);
      text_.blank();
      if (!bridge_.restates(certificate_.theorems[i])) continue;
      bridge_.restate(text_, certificate_.theorems[i], emission_.record.theorems[i].lemma, readable_[i]);
      text_.blank();
    }
    collect_files();
    return std::move(emission_);
  }

 private:
  void name_theorems() {
    for (const Theorem& theorem : certificate_.theorems) {
      const std::string& target = vocabulary_.target(theorem);
      std::string lemma = vocabulary_.names.fresh(target + "_correct");
      emission_.record.theorems.push_back(
          {target, theorem.source == nullptr ? "" : vocabulary_.function(theorem.source), lemma});
      if (bridge_.restates(theorem)) {
        emission_.record.theorems.back().source = vocabulary_.qualified(theorem.source->coq->name);
        lemma = vocabulary_.names.fresh(target + "_plain_correct");
      }
      readable_.push_back(lemma);
      citations_.theorems.push_back(
          theorem.result_names.empty() ? lemma : vocabulary_.names.fresh(target + "_steps"));
    }
  }

  void section(std::string_view title) {
    text_.line(0, fmt::format("(** * {} *)", title));
    text_.blank();
  }

  void require_module_name() const {
    const std::string& name = certificate_.source.name;
    const auto is_part = [](unsigned char c) {
      return std::isalnum(c) != 0 || c == '_' || c == '\'' || c > SCHAR_MAX;
    };
    if (std::all_of(name.begin(), name.end(), is_part) &&
        std::isdigit(static_cast<unsigned char>(name[0])) == 0)
      return;
    throw Error(Fault::Input, {certificate_.source.files.front()},
                fmt::format("Coq cannot load this file, as '{}' is no module name; rename it", name));
  }

  void write_header() {
    const bool stack = uses_stack(certificate_);
    text_.line(0, "(* Written by surd. No test below depends on a square root or a division. *)");
    text_.line(0, R"(Set Warnings "-deprecated-from-Coq".)");
    text_.line(0, stack ? "From Coq Require Import Reals List." : "From Coq Require Import Reals.");
    text_.line(0, stack ? "Require Import SurdRules SurdStack." : "Require Import SurdRules.");
    if (!bridge_.twins().empty()) text_.line(0, "Require Import SurdBridge.");
    if (vocabulary_.native()) {
      require_module_name();
      text_.line(0, fmt::format("Require {}{}.", vocabulary_.apart() ? "" : "Import ",
                                vocabulary_.module(certificate_.source.files.front())));
    }
    if (stack) text_.line(0, "Import ListNotations.");
    text_.line(0, "Local Open Scope bool_scope.");
    text_.line(0, "Local Open Scope R_scope.");
    text_.blank();
  }

  void define(const Function& function) {
    CoqPrinter printer(vocabulary_);
    const std::string binders = printer.binders(function.parameters);
    if (function.recursive()) printer.match_on(counter_of(function));
    const std::string structure =
        function.recursive() ? " {struct " + printer.name(counter_of(function)) + "}" : "";
    text_.line(0, fmt::format("{} {}{}{} : {} :=", function.recursive() ? "Fixpoint" : "Definition",
                              vocabulary_.function(&function), binders, structure,
                              printer.type(function.body->type)));
    printer.block(text_, 2, function.body);
    text_.extend(".");
    text_.blank();
  }

  void define_targets(bool of_functions) {
    for (const Theorem& theorem : certificate_.theorems) {
      if ((theorem.source != nullptr) != of_functions) continue;
      define(*theorem.target);
      if (bridge_.restates(theorem)) bridge_.write_wrapper(text_, theorem);
    }
  }

  void write_twins() {
    section("The source on reals, Booleans and pairs");
    bridge_.write_types(text_);
    for (const Function* twin : bridge_.twins()) {
      define(*twin);
      bridge_.write_link(text_, twin);
    }
  }

  void define_predicate(const Function& predicate) {
    CoqPrinter printer(vocabulary_);
    text_.line(0, fmt::format("Definition {}{} : Prop :=", vocabulary_.function(&predicate),
                              printer.binders(predicate.parameters)));
    Abbreviations abbreviations;
    abbreviations.add_fact(predicate.body);
    for (Term term : abbreviations.choose()) {
      const std::string name = printer.names.numbered("t");
      text_.line(2, fmt::format("let {} := {} in", name, printer.expression(term)));
      printer.abbreviate(term, name);
    }
    Term rest = predicate.body;
    for (; rest->op == Op::And; rest = rest->args[1])
      text_.line(2, printer.proposition(rest->args[0], true) + " /\\");
    text_.line(2, printer.proposition(rest, true) + ".");
    text_.blank();
  }

  void write_translation() {
    section("The source, translated from PVS, and where it is defined");
    for (const Function* function : source_functions(certificate_)) {
      define(*function);
      if (const Domain* domain = certificate_.definedness.of(function)) define_predicate(*domain->predicate);
    }
  }

  void write_lemmas() {
    section("The lemmas that steps cite");
    citations_.lemmas.resize(certificate_.lemmas.size());
    for (const Theorem& theorem : certificate_.theorems) {
      const std::vector<bool> needed = coq_output::coq_steps(theorem);
      for (std::size_t i = 0; i < needed.size(); ++i) {
        if (needed[i] && has_lemma(theorem.steps[i].rule)) write_lemma(theorem.steps[i].reference);
      }
    }
    for (const Function* helper : unfolded_helpers(certificate_)) {
      CoqPrinter printer(vocabulary_);
      const std::string& name = citations_.unfoldings[helper] =
          vocabulary_.names.fresh(helper->name + "_unfolded");
      Term call = terms_.call(helper, helper->parameters);
      const std::string quantifier = printer.quantifier(helper->parameters, true);
      text_.line(0, fmt::format("Lemma {} : {}{}.", name, quantifier,
                                printer.proposition(terms_.make(Op::Equal, {call, unfold(terms_, call)}))));
      text_.line(0, fmt::format("Proof. intros. cbv beta delta [{}]. surd_read. Qed.",
                                vocabulary_.function(helper)));
    }
    write_recursion_lemmas();
    text_.blank();
  }

  /// A Fixpoint unfolds only once its counter is O or a successor.
  void write_recursion_lemmas() {
    bool recurs = false;
    for (const Theorem& theorem : certificate_.theorems) {
      if (!theorem.target->recursive()) continue;
      recurs = true;
      for (const Function* function : {theorem.source, theorem.target}) {
        std::string& name = citations_.unfoldings[function];
        if (!name.empty()) continue;
        name = vocabulary_.names.fresh(
            (function == theorem.source ? function->name : vocabulary_.function(function)) + "_unfolded");
        CoqPrinter printer(vocabulary_);
        const std::string quantifier = printer.quantifier(function->parameters, true);
        Term equation = terms_.make(Op::Equal, {terms_.call(function, function->parameters), function->body});
        text_.line(0, fmt::format("Lemma {} : {}{}.", name, quantifier, printer.proposition(equation)));
        text_.line(0,
                   fmt::format("Proof. intros. destruct {}; {}. Qed.", printer.name(counter_of(*function)),
                               function == theorem.target ? "reflexivity"
                                                          : fmt::format("cbn beta iota delta [{}]; surd_read",
                                                                        vocabulary_.function(function))));
      }
    }
    if (!recurs) return;
    text_.line(0, fmt::format("Lemma surd_induction : forall P : {} -> Prop,", vocabulary_.standard("nat")));
    text_.line(2, fmt::format("(forall n, (Nat.eqb n 0 = {} -> P (Nat.pred n)) -> P n) -> forall n, P n.",
                              vocabulary_.standard("false")));
    text_.line(
        0, "Proof. intros P H n. induction n as [|k IH]; apply H; [discriminate|intros _; exact IH]. Qed.");
  }

  /// Where a name meets its value, Coq may unfold the function in the value instead, and then compares whole
  /// bodies on every path. So this has it unfold names first, then callers before callees, and operators
  /// last.
  void write_strategy() {
    std::vector<const Function*> roots = source_functions(certificate_);
    for (const Theorem& theorem : certificate_.theorems) roots.push_back(theorem.target);
    std::unordered_map<const Function*, std::size_t> heights;
    std::vector<std::vector<std::string>> levels;
    for (const Function* function : reachable(roots)) {
      std::size_t height = 0;
      for (const Function* callee : function->callees) height = std::max(height, heights.at(callee) + 1);
      heights[function] = height;
      if (function->primitive != Primitive::None) continue;
      levels.resize(std::max(levels.size(), height + 1));
      levels[height].push_back(vocabulary_.function(function));
    }
    std::erase(levels, std::vector<std::string>());
    std::string text = "Local Strategy 1 [Datatypes.fst Datatypes.snd]";
    for (std::size_t i = 0; i < levels.size(); ++i)
      text += fmt::format(" {} [{}]", i + 2, join(levels[levels.size() - 1 - i], " "));
    std::vector<std::string> operators{"Rdefinitions.Rminus", "Rdefinitions.Rdiv", "Rpow_def.pow",
                                       "Datatypes.andb", "Datatypes.orb"};
    for (const char* name : {"negb", "sqrt", "surd_lt", "surd_le", "surd_gt", "surd_ge", "surd_eq", "surd_ne",
                             "surd_sign", "surd_pick"})
      operators.push_back(vocabulary_.standard(name));
    if (uses_stack(certificate_)) operators.push_back(vocabulary_.standard("surd_stack_sign"));
    text_.line(0, fmt::format("{} {} [{}].", text, levels.size() + 2, join(operators, " ")));
    text_.blank();
  }

  void write_lemma(Index number) {
    std::string& name = citations_.lemmas[number];
    if (!name.empty()) return;
    const Lemma& lemma = certificate_.lemmas[number];
    if (is_library_rule(lemma.rule)) {
      name = vocabulary_.standard(fmt::format("surd_{}", rule_name(lemma.rule)));
    } else {
      name = vocabulary_.names.numbered(rule_name(lemma.rule));
      coq_output::write_lemma(text_, vocabulary_, name, lemma);
    }
  }

  void collect_files() {
    OutputRecord& record = emission_.record;
    record.language = Language::Coq;
    record.files = {"SurdRules.v"};
    if (uses_stack(certificate_)) record.files.emplace_back("SurdStack.v");
    if (!bridge_.twins().empty()) record.files.emplace_back("SurdBridge.v");
    for (const std::string& name : record.files) emission_.add_library(name, "(* Written by surd. *)");
    if (vocabulary_.native()) emission_.check_sources(certificate_.source);
    record.files.push_back(plain_identifier(certificate_.source.files.front()->stem(), false) + "_elim.v");
    std::string text = text_.take();
    text.pop_back();
    emission_.files.push_back({record.files.back(), std::move(text)});
    const std::set<std::string>& roots = certificate_.source.recursive_roots;
    std::string project = fmt::format("# Written by surd.\n-{} . \"\"\n", roots.contains(".") ? 'R' : 'Q');
    for (const std::string& root : roots) project += root == "." ? "" : fmt::format("-R {0} {0}\n", root);
    emission_.files.push_back({"_CoqProject", project + join(record.files, "\n") + "\n"});
  }

  Terms& terms_;
  const Certificate& certificate_;
  coq_output::Vocabulary vocabulary_;
  coq_output::Bridge bridge_;
  coq_output::Citations citations_;
  std::vector<std::string> readable_;  ///< For each theorem, the lemma that states it about plain terms.
  Text text_;
  Emission emission_;
};

}  // namespace

Emission emit_coq(Terms& terms, const Certificate& certificate) {
  return CoqWriter(terms, certificate).write();
}

}  // namespace surd
