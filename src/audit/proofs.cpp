#include "audit/proofs.hpp"

#include <algorithm>

#include "certificate/obligations.hpp"

namespace surd {
namespace {

using Status = AuditReport::Status;

/// The line of an emitted theory that starts the definition of `name`.
Location definition_in(const SourcePtr& file, const std::string& name, Language language) {
  const std::string head = (language == Language::Coq ? "\nDefinition " : "\n  ") + name;
  const std::string& text = file->text();
  for (std::size_t at = text.find(head); at != std::string::npos; at = text.find(head, at + 1)) {
    const char next = text[at + head.size()];
    if (next == ' ' || next == '(') return {file, at + head.size() - name.size()};
  }
  return {};
}

void add_steps(Terms& terms, const Theorem& theorem, const Syntax& syntax, AuditReport::Target& target) {
  for (const Template& shape : theorem.templates) {
    std::vector<std::string> values;
    for (Term value : shape.values) values.push_back(syntax.statement(value));
    target.templates.push_back({std::string(role_name(shape.role)),
                                shape.place != nullptr ? *shape.place : Location{}, join(values, ", "),
                                shape.side.empty() ? "" : syntax.statement(all_of(terms, shape.side)),
                                shape.instances.size()});
  }
  TermList facts;
  for (const Step& step : theorem.steps)
    facts.push_back(on_path(terms, theorem.literals(step.path), step.fact));
  Syntax::Listing listing = syntax.listing(facts);
  target.abbreviations = std::move(listing.abbreviations);
  for (std::size_t i = 0; i < facts.size(); ++i) {
    const Step& step = theorem.steps[i];
    target.steps.push_back({std::string(rule_name(step.rule)), std::move(listing.facts[i]), step.premises});
  }
}

/// Where the source is not known to be defined everywhere, a claim must not be read without its domain.
TermList conditions_of(const Obligation& one, const Theorem& theorem, const AuditReport& report) {
  const bool partial = theorem.source != nullptr &&
                       std::any_of(report.definitions.begin(), report.definitions.end(),
                                   [&](const AuditReport::Definition& row) {
                                     return row.name == theorem.source->name && row.defined != Status::Proved;
                                   });
  TermList conditions;
  for (Term hypothesis : theorem.hypotheses) {
    if (partial && hypothesis->op == Op::Call) conditions.push_back(hypothesis);
  }
  conditions.insert(conditions.end(), one.path.begin(), one.path.end());
  return conditions;
}

}  // namespace

void list_proofs(Terms& terms, const AuditSubject& subject, const Syntax& syntax, bool with_steps,
                 AuditReport& report) {
  const Certificate& certificate = subject.certificate;
  if (!subject.obstacle.empty()) {
    const Theory& source = certificate.source;
    AuditReport::Obligation& row = report.obligations.emplace_back();
    row.id = source.name + ".equivalence.1";
    row.kind = kind_name(Obligation::Kind::Equivalence);
    row.definition = source.name;
    row.location.file = source.files.front();
    row.statement = "The source has an equivalent without roots and quotients in its tests.";
    row.note = subject.obstacle;
  }
  for (std::size_t i = 0; i < certificate.theorems.size(); ++i) {
    const Theorem& theorem = certificate.theorems[i];
    AuditReport::Target& target = report.targets.emplace_back(AuditReport::Target{theorem.target->name});
    if (!subject.outputs.empty()) {
      const auto& [record, file] = subject.outputs.front();
      target.name = record.theorems.at(i).target;
      target.lemma = record.theorems.at(i).lemma;
      target.location = definition_in(file, target.name, record.language);
    }
    if (theorem.source != nullptr) {
      target.source = theorem.source->name;
      if (theorem.source->origin == Origin::User) target.source_location = theorem.source->location;
    }
    if (with_steps) add_steps(terms, theorem, syntax, target);
  }
  for (const Obligation& one : obligations(certificate)) {
    if (one.kind != Obligation::Kind::SideCondition && one.kind != Obligation::Kind::Equivalence) continue;
    const Theorem& theorem = certificate.theorems[one.theorem];
    const TermList& given = theorem.hypotheses;
    AuditReport::Target& target = report.targets[one.theorem];
    const Location place = one.place != nullptr && one.place->file ? *one.place : target.location;
    if (!target.source_location.file && place.file != target.location.file) target.source_location = place;
    AuditReport::Obligation& row = report.obligations.emplace_back(AuditReport::Obligation{
        one.id, kind_name(one.kind), target.name, place,
        given.empty() ? "" : syntax.statement(all_of(terms, given)),
        syntax.statement(on_path(terms, conditions_of(one, theorem, report), one.claim)), Status::Proved,
        "replay"});
    row.target = one.theorem;
    row.step = one.step;
  }
}

}  // namespace surd
