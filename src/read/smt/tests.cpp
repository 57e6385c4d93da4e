#include "read/smt/tests.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/smt/shapes.hpp"

namespace surd::smt {
namespace {

using Command = Script::Command;
using Kind = Command::Kind;

// Each pair of them takes an assertion.
constexpr std::size_t kMostGaps = 1000;

/// Where `outside` holds, the root of `operand`, or its quotient, is `unknown`.
struct Gap {
  Op op;
  Term operand;
  Term outside;
  Term unknown;

  bool operator==(const Gap&) const = default;
};

/// Items that a pop takes away.
template <class Item>
using Scoped = std::vector<std::pair<std::uint64_t, Item>>;

/// Terms as they are rewritten under some facts.
struct View {
  SignTable signs;
  TermMap done{};
  std::unordered_map<Term, Gap> gaps{};  ///< By the root or quotient as it was read.
  TermSet tied{};
};

class Separator {
 public:
  Separator(Builder& builder, Script& script, const std::unordered_map<Term, std::size_t>& places)
      : builder_(builder), terms_(builder.terms), script_(script), places_(places), shapes_(terms_, script) {}

  void run() {
    const std::vector<Command> commands = std::exchange(script_.commands, {});
    std::size_t learnt = 0;
    for (std::size_t i = 0; i < commands.size(); ++i) {
      current_ = commands[i];
      builder_.where = current_.where;
      if (current_.kind == Kind::Pop) forget(current_.level + 1);
      if (current_.kind == Kind::Reset || current_.kind == Kind::ResetAssertions) forget(0);
      // The assertions up to the next check or pop hold together, so each may rest on later ones.
      for (learnt = std::max(learnt, i); learnt < commands.size() && only_adds(commands[learnt]); ++learnt)
        learn(commands[learnt]);
      for (Term& term : current_.terms) {
        if (!term->exact()) term = rewrite(term);
      }
      script_.commands.push_back(current_);
    }
  }

 private:
  static bool only_adds(const Command& command) {
    return command.kind <= Kind::Assert || command.kind == Kind::Setting;
  }

  /// An assertion with a label gives no facts: an unsatisfiable core may leave it out.
  void learn(const Command& command) {
    if (command.kind != Kind::Assert || !command.name.empty()) return;
    for (const SignFact& fact : sign_facts(builder_, command.terms[0])) {
      facts_.emplace_back(command.level, fact);
      informed_.reset();
    }
  }

  void forget(std::uint64_t level) {
    while (!facts_.empty() && facts_.back().first >= level) facts_.pop_back();
    while (!tied_.empty() && tied_.back().first >= level) tied_.pop_back();
    std::erase_if(unknowns_, [&](const auto& entry) { return entry.second.first >= level; });
    informed_.reset();
    uninformed_.reset();
  }

  /// A definition may outlast the facts, and an assumption has to be written as its definition is.
  View& view() {
    std::optional<View>& chosen = current_.kind == Kind::Assert ? informed_ : uninformed_;
    if (chosen) return *chosen;
    View& made = chosen.emplace(View{SignTable(builder_)});
    for (std::size_t i = 0; current_.kind == Kind::Assert && i < facts_.size(); ++i)
      made.signs.add(facts_[i].second);
    return made;
  }

  Term rewrite(Term term) {
    Term result = replace(term, view());
    if (current_.kind != Kind::Define) tie_all(term, view());
    return result;
  }

  void add_command(Kind kind, Term term) {
    script_.commands.push_back({.kind = kind,
                                .where = current_.where,
                                .lead = std::exchange(current_.lead, ""),
                                .rewritten = true,
                                .terms = {term},
                                .level = current_.level});
  }

  Term replace(Term term, View& in) {
    if (term->exact()) return term;
    if (const auto found = in.done.find(term); found != in.done.end()) return found->second;
    TermList args;
    for (Term arg : term->args) args.push_back(replace(arg, in));
    Term result = builder_.checked(terms_.rebuild(term, std::move(args)));
    if (term->op == Op::Div || term->op == Op::Sqrt) {
      result = guarded(term, result, in);
    } else if (is_comparison(term->op)) {
      const auto place = places_.find(term);
      result = tested(result, in, place == places_.end() ? current_.where.offset : place->second);
    }
    return in.done[term] = result;
  }

  Term tested(Term comparison, View& in, std::size_t offset) {
    return comparison->exact() ? comparison
                               : shapes_.test(comparison, in.signs, {current_.where.file, offset});
  }

  Term guarded(Term written, Term partial, View& in) {
    const Signs bad = partial->op == Op::Div ? kAt : kBelow;
    const Signs signs = in.signs.of(partial->args.back());
    if ((signs & bad) == 0) return partial;
    const Gap gap{partial->op, partial->args[0],
                  signs == bad ? terms_.truth(true)
                               : terms_.make(relation_for(bad), {partial->args.back(), terms_.integer(0)}),
                  unknown(partial->op, partial->args[0])};
    in.gaps.emplace(written, gap);
    if (signs == bad) return gap.unknown;
    if (gap.op == Op::Div) return terms_.make(Op::If, {gap.outside, gap.unknown, partial});
    // The theory's root of a negative is 0. Outside a branch, it keeps its coefficient.
    return terms_.make(Op::Add,
                       {partial, terms_.make(Op::If, {gap.outside, gap.unknown, terms_.integer(0)})});
  }

  Term unknown(Op op, Term operand) {
    auto& [level, variable] = unknowns_[{op, operand}];
    if (variable != nullptr) return variable;
    std::string name;
    do {
      name = fmt::format("{}!{}", op == Op::Div ? "by_zero" : "negative_root", ++names_);
    } while (!script_.symbols.insert(name).second);
    level = current_.level;
    add_command(Kind::Declare, variable = terms_.variable(name, terms_.real()));
    return variable;
  }

  void tie_all(Term term, View& in) {
    if (term->exact() || !in.tied.insert(term).second) return;
    for (Term arg : term->args) tie_all(arg, in);
    if (const auto gap = in.gaps.find(term); gap != in.gaps.end()) tie(gap->second, in);
  }

  /// Asserts that the gap agrees with each earlier one.
  void tie(const Gap& gap, View& in) {
    if (std::any_of(tied_.begin(), tied_.end(), [&](const auto& entry) { return entry.second == gap; }))
      return;
    if (tied_.size() == kMostGaps) {
      throw Error(
          Fault::Limit, current_.where,
          fmt::format("more than {} divisors may be 0 or radicands negative; assert that they are not",
                      kMostGaps));
    }
    const std::optional<mpq_class> number = builder_.value(gap.operand);
    for (const auto& [level, other] : tied_) {
      const bool differ = number && builder_.value(other.operand).value_or(*number) != *number;
      if (other.op != gap.op || other.unknown == gap.unknown || differ) continue;
      Term premise = tested(terms_.make(Op::Equal, {other.operand, gap.operand}), in, current_.where.offset);
      // Of two equal radicands, one is negative if the other is.
      for (Term outside : {gap.outside, gap.op == Op::Div ? other.outside : gap.outside}) {
        if (outside->op == Op::True || (premise->op == Op::And && outside == gap.outside)) continue;
        premise = terms_.make(Op::And, {tested(outside, in, current_.where.offset), premise});
      }
      add_command(Kind::Assert,
                  terms_.make(Op::Implies, {premise, terms_.make(Op::Equal, {other.unknown, gap.unknown})}));
    }
    tied_.emplace_back(current_.level, gap);
  }

  Builder& builder_;
  Terms& terms_;
  Script& script_;
  const std::unordered_map<Term, std::size_t>& places_;
  Shapes shapes_;
  Command current_;
  Scoped<SignFact> facts_;
  Scoped<Gap> tied_;
  std::map<std::pair<Op, Term>, std::pair<std::uint64_t, Term>> unknowns_;
  std::optional<View> informed_;
  std::optional<View> uninformed_;
  std::size_t names_ = 0;
};

}  // namespace

void separate_tests(Builder& builder, Script& script, const std::unordered_map<Term, std::size_t>& places) {
  Separator(builder, script, places).run();
}

}  // namespace surd::smt
