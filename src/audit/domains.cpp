#include "audit/domains.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/obligations.hpp"
#include "core/rewrite.hpp"

namespace surd {
namespace {

using Status = AuditReport::Status;

constexpr const char* kConvention = "Coq makes the result 0 there, and so does the output.";

class DomainAudit {
 public:
  DomainAudit(Terms& terms, const Certificate& certificate, const Syntax& syntax, const AuditOptions& options,
              AuditReport& report)
      : terms_(terms),
        language_(certificate.source.language),
        syntax_(syntax),
        options_(options),
        report_(report) {
    for (const Function* function : source_functions(certificate)) transformed_.insert(function);
  }

  void list_obligations(const std::vector<const Function*>& functions) {
    // The certificate numbers the conditions of the bodies that it speaks of, so those come first.
    for (const bool transformed : {true, false}) {
      for (const Function* function : functions) {
        if (transformed_.contains(function) == transformed) list(function, function, transformed);
      }
    }
    for (const Function* function : functions) {
      if (function->preconditions.empty()) continue;
      list(function, with_body(*function, all_of(terms_, function->preconditions)), false);
      list_stated(*function);
    }
  }

  void decide_obligations() {
    const std::vector<Answer> answers = answer(terms_, questions_, options_, "obligations");
    for (std::size_t i = 0; i < answers.size(); ++i) {
      AuditReport::Obligation& row = report_.obligations[rows_[i]];
      row.status = record(row, *questions_[i].function, answers[i]);
      if (row.status == Status::Assumed) row.note = kConvention;
      if (row.status != Status::Proved) doubtful_.insert(questions_[i].function);
    }
  }

  Samples decide_definitions(const std::vector<const Function*>& functions) {
    std::vector<Question> questions;
    std::vector<std::size_t> rows;
    std::unordered_map<std::string, int> overloads;
    for (const Function* function : functions) {
      const bool doubtful = reaches_doubt(function);
      if (function->origin != Origin::User) continue;
      const int number = ++overloads[function->name];
      const std::string stem = number == 1 ? function->name : fmt::format("{}.{}", function->name, number);
      if (!function->preconditions.empty()) {
        questions.push_back(
            {stem + ".satisfiable", function, function->preconditions, Language::Pvs, false, true});
      }
      if (doubtful)
        questions.push_back({stem + ".defined", function, function->preconditions, Language::Pvs, true});
      rows.resize(questions.size(), report_.definitions.size());
      report_.definitions.push_back({function->name, function->location, Status::Proved, "its obligations"});
    }
    Samples samples;
    const std::vector<Answer> answers = answer(terms_, questions, options_, "definitions");
    for (std::size_t i = 0; i < answers.size(); ++i) {
      AuditReport::Definition& row = report_.definitions[rows[i]];
      if (questions[i].undefined) {
        row.defined = record(row, *questions[i].function, answers[i]);
      } else if (answers[i].kind == Answer::Kind::Found) {
        samples.emplace(questions[i].function, answers[i].input);
      } else {
        warn_of_types(row, questions[i].function, answers[i]);
      }
    }
    return samples;
  }

 private:
  /// The function without its subtypes, and with another body.
  const Function* with_body(Function function, Term body) {
    function.preconditions.clear();
    function.body = body;
    return terms_.define(std::move(function));
  }

  /// A domain leaves out the radicands and divisors whose conditions are among its subtypes.
  void list_stated(const Function& function) {
    const TermList given = Substitution(terms_)(function.preconditions);
    for (const Condition& condition :
         definedness_.add(terms_, with_body(function, function.body)).conditions) {
      if (!condition.path.empty() || std::find(given.begin(), given.end(), condition.claim) == given.end())
        continue;
      report_.obligations.push_back({ids_.next(function.name, kind_of(condition)),
                                     kind_name(kind_of(condition)), function.name, *condition.place,
                                     syntax_.statement(all_of(terms_, given)),
                                     syntax_.statement(condition.claim), Status::Proved, "types"});
    }
  }

  void list(const Function* owner, const Function* text, bool transformed) {
    const TermList given = Substitution(terms_)(text->preconditions);
    for (const Condition& condition : definedness_.add(terms_, text).conditions) {
      const bool call = condition.kind == Condition::Kind::Call;
      if (condition.kind == Condition::Kind::Subtype || (call && language_ == Language::Coq)) continue;
      const char* kind = kind_name(kind_of(condition));
      Term claim = call ? subtypes_of_call(condition.claim) : condition.claim;
      AuditReport::Obligation row{ids_.next(owner->name, kind_of(condition)), kind, owner->name,
                                  *condition.place};
      if (!given.empty()) row.given = syntax_.statement(all_of(terms_, given));
      if (claim->op == Op::True) {
        row.statement =
            fmt::format("TRUE % {} declares no subtypes", definedness_.owner(condition.claim->callee)->name);
        row.status = Status::Proved;
        row.settled_by = "types";
      } else {
        row.statement = syntax_.statement(on_path(terms_, condition.path, claim));
        row.pvs_rests_on = transformed && language_ == Language::Pvs;
        TermList facts = given;
        facts.insert(facts.end(), condition.path.begin(), condition.path.end());
        facts.push_back(terms_.make(Op::Not, {claim}));
        questions_.push_back({row.id, owner, facts, language_});
        rows_.push_back(report_.obligations.size());
      }
      report_.obligations.push_back(std::move(row));
    }
  }

  /// The callee's subtypes on the arguments of a call of its definedness predicate.
  Term subtypes_of_call(Term call) {
    const Function* callee = definedness_.owner(call->callee);
    return all_of(terms_, Substitution(terms_, callee->parameters, call->args)(callee->preconditions));
  }

  /// Whether an obligation of the function, or of one that it calls, is not proved. Callees come first.
  bool reaches_doubt(const Function* function) {
    TermSet seen;
    const auto follow = [&](Term term) {
      if (term->op == Op::Call && doubtful_.contains(term->callee)) doubtful_.insert(function);
    };
    for (Term precondition : function->preconditions) walk(precondition, seen, follow);
    walk(function->body, seen, follow);
    return doubtful_.contains(function);
  }

  template <class Row>
  Status record(Row& row, const Function& function, const Answer& reply) const {
    row.settled_by = reply.solver;
    row.note = reply.reason;
    if (reply.kind == Answer::Kind::None) return Status::Proved;
    if (reply.kind != Answer::Kind::Found)
      return reply.kind == Answer::Kind::Failed ? Status::Error : Status::Unknown;
    row.input = shown_input(function.parameters, reply.input);
    return language_ == Language::Pvs ? Status::Refuted : Status::Assumed;
  }

  void warn_of_types(AuditReport::Definition& row, const Function* function, const Answer& reply) {
    const bool empty = reply.kind == Answer::Kind::None;
    row.satisfiable = empty ? Status::Refuted : Status::Unknown;
    const std::string what =
        empty ? fmt::format(
                    "nothing satisfies the parameter types of {} ({}), so what is proved of it is vacuous",
                    row.name, reply.solver)
              : fmt::format("it is not known whether anything satisfies the parameter types of {}: {}",
                            row.name, reply.reason);
    report_.warnings.push_back(fmt::format("{}: warning: {}", row.location.text(), what));
    if (!empty) return;
    row.note = "vacuous: it has no inputs";
    for (std::size_t i = 0; i < questions_.size(); ++i) {
      AuditReport::Obligation& obligation = report_.obligations[rows_[i]];
      if (questions_[i].function == function && obligation.status == Status::Proved &&
          !obligation.given.empty())
        obligation.note = "Vacuous: nothing satisfies what is given.";
    }
  }

  Terms& terms_;
  Language language_;
  const Syntax& syntax_;
  const AuditOptions& options_;
  AuditReport& report_;
  Definedness definedness_;
  ObligationIds ids_;
  std::unordered_set<const Function*> transformed_;
  std::unordered_set<const Function*> doubtful_;
  std::vector<Question> questions_;
  std::vector<std::size_t> rows_;  ///< Of each question, in the report's obligations.
};

}  // namespace

Samples audit_domains(Terms& terms, const Certificate& certificate,
                      const std::vector<const Function*>& functions, const Syntax& syntax,
                      const AuditOptions& options, AuditReport& report) {
  DomainAudit audit(terms, certificate, syntax, options, report);
  audit.list_obligations(functions);
  audit.decide_obligations();
  return audit.decide_definitions(functions);
}

}  // namespace surd
