#include "check/witness/solve.hpp"

#include <fmt/core.h>

#include <sstream>

#include "check/process.hpp"
#include "check/witness/arrays.hpp"
#include "check/witness/brief.hpp"
#include "check/witness/counterexample.hpp"

namespace surd::witness {
namespace {

using Need = Obligation::Need;
using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

// A brief question gets more time as it grows, since the whole one is no easier.
constexpr milliseconds kBriefLimit{5000};
constexpr std::size_t kBytesPerMillisecond = 4;
// What the verdict does not need gets so much time in all, and a third of it for one question.
constexpr milliseconds kForInvariants{30'000};
constexpr milliseconds kForVacuity{6000};

bool mentions_whole_arrays(const Query& query) {
  return std::any_of(query.hypotheses.begin(), query.hypotheses.end(),
                     [](Expr one) { return one->whole_arrays; }) ||
         std::any_of(query.goals.begin(), query.goals.end(),
                     [](const Goal& one) { return one.formula->whole_arrays; });
}

bool is_required(const Obligation& obligation) {
  return obligation.need == Need::Required || obligation.need == Need::Carried;
}

class Solver {
 public:
  Solver(Pool& pool, const SolveOptions& options) : pool_(pool), options_(options) {}

  std::size_t solve(Obligations& obligations) {
    for (Obligation& obligation : obligations) {
      if (obligation.question) add(obligation);
    }
    const std::size_t asked = open_.size();
    for (const std::string& solver : options_.solvers) {
      if (!ask_all(solver, true)) continue;
      ask_all(solver, false);
      std::erase_if(open_, [&](Open& one) { return one.proved || ask_whole(solver, one); });
    }
    for (const Open& one : open_) record(one);
    return asked;
  }

 private:
  struct Open {
    Obligation* obligation;
    std::size_t script;
    bool proved = false;
    Outcome outcome = Outcome::Unknown;
    std::string note{};
    State state{};
  };

  void add(Obligation& obligation) {
    obligation.settled_by = "form";
    Query query = obligation.question(Detail::Brief);
    const Expr formula = query.formula(pool_);
    // The first states are always put to the solver, so that nothing is accepted without one that works.
    if (formula->op == imp::Op::True && obligation.kind != "initial") return;
    const auto [entry, added] = numbers_.try_emplace(formula, briefs_.size());
    open_.push_back({&obligation, entry->second});
    if (added) briefs_.emplace_back(pool_, std::move(query));
  }

  Command batch_command(const std::string& solver, const std::vector<std::string>& scripts) const {
    std::size_t longest = 0;
    for (const std::string& script : scripts) longest = std::max(longest, script.size());
    const milliseconds each = std::min<milliseconds>(
        kBriefLimit + milliseconds(longest / kBytesPerMillisecond), options_.time_limit);
    Command command{
        .arguments = {solver, "--lang=smt2", "--incremental", fmt::format("--tlimit-per={}", each.count())},
        .input = "(set-logic ALL)\n"};
    if (solver == "z3") command = {.arguments = {solver, "-smt2", "-in", fmt::format("-t:{}", each.count())}};
    for (const std::string& script : scripts)
      command.input += "(push 1)\n" + script + "(check-sat)\n(pop 1)\n";
    command.time_limit = options_.time_limit + scripts.size() * milliseconds(50);
    return command;
  }

  /// The first or the second attempt at the brief questions. False if there are none, or the solver is not
  /// there.
  bool ask_all(const std::string& solver, bool first) {
    std::map<std::size_t, std::string> answers;
    for (const Open& one : open_) {
      if (first || (!one.proved && briefs_[one.script].has_second())) answers.emplace(one.script, "");
    }
    if (answers.empty()) return false;
    std::vector<std::string> scripts;
    scripts.reserve(answers.size());
    for (const auto& entry : answers) scripts.push_back(briefs_[entry.first].commands(first));
    const Command command = batch_command(solver, scripts);
    keep(solver + (first ? "-all" : "-again"), command.input);
    const ProcessResult result = run_process(command);
    // A solver skips a command that it cannot read, and says so: no answer counts from there on.
    std::istringstream lines(result.output);
    for (auto& entry : answers) {
      std::string line;
      if (!std::getline(lines, line) || (line != "sat" && line != "unsat" && line != "unknown")) break;
      entry.second = line;
    }
    for (Open& one : open_) {
      if (!answers.contains(one.script)) continue;
      const std::string& answer = answers.at(one.script);
      one.proved = answer == "unsat";
      if (one.proved) one.obligation->settled_by = solver;
      if (answer == "sat" && briefs_[one.script].exact() && one.obligation->need == Need::Vacuity)
        one.outcome = Outcome::Refuted;
      if (result.ending == Ending::NotFound && one.note.empty()) one.note = solver + " is not installed";
    }
    return result.ending != Ending::NotFound;
  }

  /// True if it is proved.
  bool ask_whole(const std::string& solver, Open& one) {
    const bool required = is_required(*one.obligation);
    if (one.outcome == Outcome::Refuted) return false;
    const milliseconds share = one.obligation->need == Need::Vacuity ? kForVacuity : kForInvariants;
    Clock::duration& spent = spent_[one.obligation->need];
    if (required ? failures_[solver] >= options_.most_failures : spent >= share) {
      if (one.note.empty()) one.note = "it was left open after others had failed";
      return false;
    }
    const Clock::time_point start = Clock::now();
    Query query = one.obligation->question(Detail::Whole);
    const bool faithful = !mentions_whole_arrays(query) || to_single_elements(pool_, query);
    Script script(pool_, Script::Products::Exact);
    script.deny(query.formula(pool_));
    const bool exact = script.exact() && faithful;
    const Counterexample reader(pool_, query, script);
    const std::string text =
        (solver == "z3" ? "" : "(set-logic ALL)\n") + script.commands() + "(check-sat)\n";
    keep(fmt::format("{}-{}", solver, ++kept_), "; " + one.obligation->id + "\n" + text);
    const milliseconds limit = options_.time_limit;
    const SolverAnswer answer =
        run_solver(solver, text, reader.terms(), required ? limit : std::min(limit, share / 3));
    spent += Clock::now() - start;
    if (answer.kind == SolverAnswer::Kind::Unsatisfiable) {
      one.obligation->settled_by = solver;
      return true;
    }
    failures_[solver] += required ? 1 : 0;
    one.outcome = answer.kind == SolverAnswer::Kind::Failed ? Outcome::Error : Outcome::Unknown;
    one.note = answer.reason;
    if (answer.kind == SolverAnswer::Kind::Satisfiable) {
      one.outcome = exact ? Outcome::Refuted : Outcome::Unknown;
      one.note =
          reader.failure(answer) +
          (exact ? "" : ", as far as " + solver + " can tell with a sum, a root or an array left open");
      one.state = reader.state(answer);
      one.obligation->settled_by = solver;
    }
    return false;
  }

  static void record(const Open& one) {
    Obligation& obligation = *one.obligation;
    Outcome outcome = one.outcome;
    if (!is_required(obligation)) outcome = Outcome::Assumed;
    if (obligation.need == Need::Carried && outcome == Outcome::Refuted) outcome = Outcome::Unknown;
    obligation.outcome = outcome;
    obligation.note = one.note;
    obligation.state = one.state;
    if (outcome != Outcome::Refuted) obligation.settled_by.clear();
  }

  void keep(const std::string& name, const std::string& text) const {
    if (options_.keep_query) options_.keep_query({name + ".smt2", "; Written by surd.\n" + text});
  }

  Pool& pool_;
  const SolveOptions& options_;
  std::vector<Open> open_;
  std::vector<Brief> briefs_;
  std::unordered_map<Expr, std::size_t> numbers_;
  std::map<std::string, std::size_t> failures_;
  std::map<Need, Clock::duration> spent_;
  std::size_t kept_ = 0;
};

}  // namespace

std::size_t solve(Pool& pool, Obligations& obligations, const SolveOptions& options) {
  return Solver(pool, options).solve(obligations);
}

}  // namespace surd::witness
