#include "audit/questions.hpp"

#include <fmt/core.h>

#include <cctype>

#include "audit/expansion.hpp"
#include "check/parallel.hpp"
#include "core/rewrite.hpp"
#include "emitters/smt/query.hpp"
#include "eval/evaluate.hpp"

namespace surd {
namespace {

using Kind = Answer::Kind;

SmtQuery query_for(Terms& terms, const Question& question) {
  Expansion expand(terms);
  Term formula = terms.truth(true);
  for (Term fact : question.facts) {
    const Expansion::Meaning meaning = expand(fact);
    if (question.reading == Language::Pvs) formula = expand.both(formula, meaning.defined);
    formula = expand.both(formula, meaning.value);
  }
  if (question.undefined) {
    formula = expand.both(formula, terms.make(Op::Not, {expand(question.function->body).defined}));
  }
  TermList inputs;
  for (Term parameter : question.function->parameters) {
    for (Term part : scalars(terms, parameter)) inputs.push_back(part);
  }
  inputs.insert(inputs.end(), expand.opaque_values().begin(), expand.opaque_values().end());
  const char* meaning = question.hoped_for ? "sat" : "unsat";
  return smt_query(fmt::format("{} holds if the answer is {}.", question.id, meaning), inputs, formula);
}

/// Nothing if exact evaluation does not bear the input out. Else why the function is undefined, if that is
/// asked.
std::optional<std::string> confirmed(const Question& question, const Arguments& input) try {
  Assignment assignment;
  for (std::size_t i = 0; i < input.size(); ++i)
    assignment.emplace(question.function->parameters[i], input[i]);
  for (Term fact : question.facts) {
    const Outcome outcome = evaluate(fact, assignment, question.reading);
    if (!outcome.value || !outcome.value->truth()) return std::nullopt;
  }
  if (!question.undefined) return "";
  const Outcome outcome = evaluate(*question.function, input, Language::Pvs);
  if (outcome.value) return std::nullopt;
  return fmt::format("{} at {}", outcome.reason, outcome.where.text());
} catch (const Error&) {
  return std::nullopt;
}

/// A solver may give an opaque call any value, so what it finds then shows nothing.
bool has_opaque_values(const Question& question, const SmtQuery& query) {
  std::size_t inputs = 0;
  for (Term parameter : question.function->parameters) inputs += scalar_count(parameter->type);
  return query.variables.size() > inputs;
}

Answer ask_solvers(const Question& question, const SmtQuery& query, const AuditOptions& options) {
  Answer open;
  for (const std::string solver : kSmtSolvers) {
    SolverAnswer reply = run_solver(solver, query.script, query.variables, options.time_limit);
    if (reply.kind == SolverAnswer::Kind::Unsatisfiable) {
      if (open.solver.empty()) return {Kind::None, solver};
      return {Kind::Unknown, "", {}, fmt::format("{}; {} disagrees with it", open.reason, solver)};
    }
    if (reply.kind == SolverAnswer::Kind::Satisfiable) {
      if (has_opaque_values(question, query)) return {Kind::Unknown, "", {}, "it depends on an opaque value"};
      for (const Arguments& input : suggested_inputs(question.function->parameters, reply.models)) {
        if (const auto reason = confirmed(question, input)) return {Kind::Found, solver, input, *reason};
      }
      open.solver = solver;
      reply.reason = solver + " found an input that exact evaluation cannot confirm";
    }
    if (reply.kind == SolverAnswer::Kind::Failed) open.kind = Kind::Failed;
    open.reason += (open.reason.empty() ? "" : "; ") + reply.reason;
  }
  return {open.kind, "", {}, open.reason};
}

/// The id, with what a file name or a shell would mind written in hexadecimal.
std::string file_name(const std::string& id) {
  std::string name;
  for (const char c : id) {
    const bool plain = std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' || c == '_';
    name += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return name + ".smt2";
}

}  // namespace

std::vector<Answer> answer(Terms& terms, const std::vector<Question>& questions, const AuditOptions& options,
                           std::string_view phase) {
  std::vector<Answer> answers(questions.size());
  // Terms is not thread-safe, so all texts are written first.
  std::vector<SmtQuery> queries(questions.size());
  for (std::size_t i = 0; i < questions.size(); ++i) {
    try {
      queries[i] = query_for(terms, questions[i]);
      if (options.keep_query) options.keep_query({file_name(questions[i].id), queries[i].script});
    } catch (const Error& error) {
      answers[i].reason = error.what();
    }
  }
  for_each_in_parallel(
      questions.size(),
      [&](std::size_t i) {
        if (!queries[i].script.empty()) answers[i] = ask_solvers(questions[i], queries[i], options);
      },
      [&](std::size_t done, std::size_t all) { options.progress(phase, done, all); });
  return answers;
}

}  // namespace surd
