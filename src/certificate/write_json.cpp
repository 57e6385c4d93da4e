#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "certificate/fingerprint.hpp"
#include "certificate/format.hpp"
#include "certificate/obligations.hpp"
#include "certificate/row_writer.hpp"
#include "core/rewrite.hpp"

namespace surd {
namespace {

using json_form::json_string;
using json_form::RowWriter;

class Writer {
 public:
  explicit Writer(const Certificate& certificate) : certificate_(certificate) {
    std::map<std::pair<std::string, std::string>, Index> counts;
    for (const Function* function : nameable_functions(certificate.source)) {
      overloads_[function] = counts[{function->theory, function->name}]++;
    }
    for (const Function* function : source_functions(certificate)) {
      if (function->origin == Origin::Generated) continue;
      for (Term parameter : function->parameters) owners_.emplace(parameter, function);
    }
  }

  std::string write(const std::vector<OutputRecord>& outputs, const std::vector<PlainOutput>& plain) {
    for (const Function* guard : certificate_.guards) function(guard);
    for (const Function* source : source_functions(certificate_)) {
      if (const Domain* domain = certificate_.definedness.of(source)) function(domain->predicate);
    }
    for (const Lemma& lemma : certificate_.lemmas) write_lemma(lemma);
    for (Index i = 0; i < certificate_.theorems.size(); ++i) write_theorem(i);
    for (const Obligation& obligation : obligations(certificate_)) write_obligation(obligation);
    for (const OutputRecord& output : outputs) write_output(output);
    RowWriter head;
    head.text = "{";
    head.field("format", certificate_.format);
    head.text += ",\"comment\":\"Written by surd.\",\"kind\":\"elimination\",\n\"source\":{";
    head.field("language", json_string(language_name(certificate_.source.language)));
    head.field("theory", json_string(certificate_.source.name));
    if (!certificate_.source.library.empty()) head.field("library", json_string(certificate_.source.library));
    if (certificate_.source.admits_opaque) head.field("opaque", std::string("true"));
    if (certificate_.source.admits_recursion) head.field("recursion", std::string("true"));
    head.list("files", certificate_.source.files,
              [&](const SourcePtr& file) { head.text += json_string(certificate_.source.name_of(file)); });
    head.list("definitions", fingerprints(certificate_.source), [&](const Fingerprint& one) {
      head.text += fmt::format("[{},{}]", json_string(one.name), json_string(one.hash));
    });
    head.text += '}';
    if (!plain.empty()) {
      head.list("plain_outputs", plain, [&](const PlainOutput& output) {
        head.text += '{';
        head.field("language", json_string(output.language));
        head.strings("files", output.files);
        head.strings("options", output.options);
        head.text += '}';
      });
    }
    const std::initializer_list<std::pair<const char*, RowWriter*>> arrays{
        {"outputs", &outputs_},     {"obligations", &obligations_},
        {"theorems", &theorems_},   {"templates", &templates_},
        {"steps", &steps_},         {"lemmas", &lemmas_},
        {"functions", &functions_}, {"types", &types_},
        {"terms", &terms_}};
    std::size_t size = head.text.size();
    for (const auto& [key, rows] : arrays)
      size += rows->text.size() + std::string_view(key).size() + sizeof ",\n\"\":[]";
    head.text.reserve(size + sizeof "}\n");
    for (const auto& [key, rows] : arrays)
      head.text.append(",\n\"").append(key).append("\":[").append(std::exchange(rows->text, {})) += ']';
    return std::move(head.text += "}\n");
  }

 private:
  Index type(Type of) {
    if (const auto found = type_numbers_.find(of); found != type_numbers_.end()) return found->second;
    std::vector<Index> parts;
    for (Type part : of->parts) parts.push_back(type(part));
    const Index number = types_.open();
    if (!of->labels.empty()) {
      types_.text += '{';
      if (of->is_tuple()) {
        types_.numbers("parts", parts);
      } else {
        types_.field("enumeration", json_string(of->name));
      }
      types_.strings("labels", of->labels);
      types_.text += '}';
      return type_numbers_[of] = number;
    }
    types_.text += of->is_tuple()     ? fmt::format("[{}]", fmt::join(parts, ","))
                   : of->is_real()    ? "\"real\""
                   : of->is_natural() ? "\"nat\""
                                      : "\"bool\"";
    return type_numbers_[of] = number;
  }

  Index function(const Function* of) {
    if (const auto found = function_numbers_.find(of); found != function_numbers_.end()) return found->second;
    RowWriter row;
    row.text = "{";
    if (const Function* owner = certificate_.definedness.owner(of)) {
      row.field("domain_of", function(owner));
    } else if (of->origin != Origin::Generated) {
      row.field("source", json_string(of->name));
      row.field("theory", json_string(of->theory));
      if (overloads_.at(of) > 0) row.field("overload", overloads_.at(of));
    } else {
      const bool guard =
          std::find(certificate_.guards.begin(), certificate_.guards.end(), of) != certificate_.guards.end();
      row.field(guard ? "guard" : "target", json_string(of->name));
      term_list(row, "parameters", of->parameters);
      if (of->counter) {
        row.field("counter", *of->counter);
        row.field("result", type(of->body->type));
        // Its body needs its number, which is the next one once its callees have theirs.
        for (const Function* callee : of->callees) function(callee);
        const auto next = static_cast<Index>(function_numbers_.size());
        function_numbers_[of] = next;
      }
      row.field("body", term(of->body));
    }
    const Index number = functions_.open();
    functions_.text += row.text + '}';
    return function_numbers_[of] = number;
  }

  bool is_parameter(Term of) const { return of->op == Op::Variable && owners_.contains(of); }

  /// What a term has besides its operands.
  std::string payload(Term of) {
    if (of->op == Op::Number) return ",\"" + of->number->get_str() + '"';
    if (is_parameter(of)) {
      const TermList& all = owners_.at(of)->parameters;
      return fmt::format(",{},{}", function(owners_.at(of)),
                         std::find(all.begin(), all.end(), of) - all.begin());
    }
    if (of->op == Op::Variable) return fmt::format(",{},{}", json_string(*of->name), type(of->type));
    if (of->op == Op::Tuple && of->type->is_record()) return "," + std::to_string(type(of->type));
    if (of->op == Op::Call) return "," + std::to_string(function(of->callee));
    return of->op == Op::Power || of->op == Op::Project ? "," + std::to_string(of->index) : "";
  }

  Index term(Term of) {
    if (of->id < term_numbers_.size() && term_numbers_[of->id] != 0) return term_numbers_[of->id] - 1;
    for (Term arg : of->args) term(arg);
    const std::string extra = payload(of);
    const Index number = terms_.open();
    const bool record = of->op == Op::Tuple && of->type->is_record();
    terms_.text.append("[\"")
        .append(is_parameter(of)                                 ? "parameter"
                : record                                         ? "record"
                : of->op == Op::Number && of->type->is_natural() ? "nat"
                                                                 : operator_name(of->op))
        .append("\"")
        .append(extra);
    for (Term arg : of->args) {
      terms_.text += ',';
      terms_.number(term_numbers_[arg->id] - 1);
    }
    terms_.text += ']';
    if (term_numbers_.size() <= of->id) term_numbers_.resize(2 * std::size_t{of->id} + 1);
    term_numbers_[of->id] = number + 1;
    return number;
  }

  void term_list(RowWriter& rows, std::string_view key, const TermList& list) {
    rows.list(key, list, [&](Term one) { rows.number(term(one)); });
  }

  void place(RowWriter& rows, const Location* where) {
    if (where == nullptr || !where->file) return;
    const auto [entry, fresh] = places_.try_emplace(where);
    const SourceFile& file = *where->file;
    if (fresh)
      entry->second = json_string(
          fmt::format("{}:{}:{}", file.name(), file.line_at(where->offset), file.column_at(where->offset)));
    rows.field("at", entry->second);
  }

  static void begin(RowWriter& rows) {
    rows.open();
    rows.text += '{';
  }

  void rule(RowWriter& rows, Rule which) {
    rows.field("rule");
    rows.text.append("\"").append(rule_name(which)) += '"';
  }

  void write_lemma(const Lemma& lemma) {
    begin(lemmas_);
    rule(lemmas_, lemma.rule);
    term_list(lemmas_, "variables", lemma.variables);
    term_list(lemmas_, "hypotheses", lemma.hypotheses);
    lemmas_.field("conclusion", term(lemma.conclusion));
    if (!lemma.witness.empty()) term_list(lemmas_, "witness", lemma.witness);
    lemmas_.text += '}';
  }

  void write_step(Index theorem, Index number, const Step& step) {
    begin(steps_);
    steps_.field("theorem", theorem);
    steps_.field("id", number);
    rule(steps_, step.rule);
    if (step.path != 0) steps_.field("path", step.path);
    if (step.rule != Rule::Assume && step.rule != Rule::Definition) steps_.field("by", step.reference);
    if (step.rule == Rule::Call || step.rule == Rule::Induction) steps_.field("part", step.part);
    if (!step.arguments.empty()) term_list(steps_, "with", step.arguments);
    if (!step.premises.empty()) steps_.numbers("from", step.premises);
    steps_.field("fact", term(step.fact));
    place(steps_, step.place);
    steps_.text += '}';
  }

  void write_template(Index theorem, const Template& shape) {
    begin(templates_);
    templates_.field("theorem", theorem);
    templates_.field("role", json_string(role_name(shape.role)));
    place(templates_, shape.place);
    term_list(templates_, "holes", shape.holes);
    term_list(templates_, "values", shape.values);
    term_list(templates_, "side_conditions", shape.side);
    templates_.list("instances", shape.instances, [this](const Template::Instance& instance) {
      templates_.text += '{';
      term_list(templates_, "substitution", instance.substitution);
      templates_.numbers("evidence", instance.evidence);
      templates_.text += '}';
    });
    templates_.text += '}';
  }

  void write_theorem(Index number) {
    const Theorem& theorem = certificate_.theorems[number];
    begin(theorems_);
    if (theorem.source != nullptr) theorems_.field("source", function(theorem.source));
    theorems_.field("target", function(theorem.target));
    theorems_.field("subject", term(theorem.subject));
    theorems_.field("result", term(theorem.result));
    if (!theorem.result_names.empty()) theorems_.strings("result_names", theorem.result_names);
    term_list(theorems_, "hypotheses", theorem.hypotheses);
    term_list(theorems_, "conclusions", theorem.conclusions);
    theorems_.field("side_conditions", theorem.side_conditions);
    theorems_.field("shared", theorem.shared);
    theorems_.numbers("proved_by", theorem.proved_by);
    theorems_.list("paths", std::span(theorem.paths).subspan(1), [this](const Path& path) {
      theorems_.text += fmt::format("[{},{}]", path.parent, term(path.literal));
    });
    theorems_.list("checks", theorem.checks, [this](const Check& check) {
      theorems_.text += '{';
      theorems_.field("step", check.step);
      if (!check.guards.empty()) term_list(theorems_, "guards", check.guards);
      if (!check.bridges.empty()) theorems_.numbers("bridges", check.bridges);
      theorems_.text += '}';
    });
    theorems_.text += '}';
    for (const Template& shape : theorem.templates) write_template(number, shape);
    for (Index i = 0; i < theorem.steps.size(); ++i) write_step(number, i, theorem.steps[i]);
  }

  void write_obligation(const Obligation& obligation) {
    begin(obligations_);
    obligations_.field("id", json_string(obligation.id));
    obligations_.field("kind", json_string(kind_name(obligation.kind)));
    obligations_.field("function", function(obligation.definition));
    place(obligations_, obligation.place);
    if (!obligation.path.empty()) term_list(obligations_, "path", obligation.path);
    obligations_.field("claim", term(obligation.claim));
    if (obligation.kind >= Obligation::Kind::SideCondition) {
      obligations_.field("theorem", obligation.theorem);
      obligations_.field("step", obligation.step);
    }
    obligations_.text += '}';
  }

  void write_output(const OutputRecord& output) {
    begin(outputs_);
    outputs_.field("language", json_string(language_name(output.language)));
    outputs_.strings("files", output.files);
    outputs_.list("theorems", output.theorems, [this](const OutputRecord::Names& names) {
      outputs_.text += '{';
      outputs_.field("target", json_string(names.target));
      if (!names.source.empty()) outputs_.field("source", json_string(names.source));
      outputs_.field("lemma", json_string(names.lemma));
      outputs_.text += '}';
    });
    outputs_.text += '}';
  }

  const Certificate& certificate_;
  RowWriter outputs_, obligations_, theorems_, templates_, steps_, lemmas_, functions_, types_, terms_;
  std::unordered_map<const Function*, Index> overloads_;
  std::unordered_map<const Function*, Index> function_numbers_;
  std::unordered_map<Term, const Function*> owners_;  ///< Of the source's parameters.
  std::unordered_map<Type, Index> type_numbers_;
  std::vector<Index> term_numbers_;  ///< By id, and one too high so that 0 is "none".
  std::unordered_map<const Location*, std::string> places_;
};

}  // namespace

std::string to_json(const Certificate& certificate, const std::vector<OutputRecord>& outputs,
                    const std::vector<PlainOutput>& plain) {
  return Writer(certificate).write(outputs, plain);
}

}  // namespace surd
