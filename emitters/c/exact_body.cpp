#include <fmt/core.h>

#include <algorithm>

#include "emitters/c/blocks.hpp"
#include "emitters/c/interface.hpp"

namespace surd::c {
namespace {

using fixed::Kind;

class ExactWriter {
 public:
  using Ref = fixed::Ref;

  ExactWriter(const fixed::Routine& routine, const Interface& interface)
      : routine_(routine), exact_(routine.exact), graph_(exact_.function.graph), interface_(interface) {
    Names names(&interface.names);
    memory_ = names.fresh("m");
    words_ = memory_ + ".w";
  }

  Body write() {
    const std::size_t inputs = routine_.inputs.size();
    std::size_t next = 0;
    for (std::size_t goal = 0; goal < exact_.schedule.ends.size(); ++goal) {
      for (; next < exact_.schedule.ends[goal]; ++next) write(exact_.schedule.turns[next]);
      if (goal >= inputs && goal - inputs < exact_.conditions.size())
        statements_.push_back(
            {{}, fmt::format("if ({}) return -1;", holds(-exact_.conditions[goal - inputs]))});
    }
    write_results();
    const auto words = static_cast<std::size_t>(std::max<std::int64_t>(exact_.word_count, 1));
    const auto flags = static_cast<std::size_t>(exact_.flag_count / 8 + 1) * 8;
    // One structure, whose address is passed on, keeps the compiler from giving each sign a word of the
    // stack.
    return {
        fmt::format("  struct {{\n    surd_word w[{0}];\n    signed char s[{1}];\n  }} {2};\n  (void){2};\n",
                    words, flags, memory_) +
            blocks(statements_, [this](Ref literal) { return holds(literal); }),
        sizeof(std::uint64_t) * words + flags};
  }

 private:
  static int sign_of(Ref ref) { return ref.negated ? -1 : 1; }
  std::int64_t place(Ref ref) const { return exact_.places[ref.id]; }

  std::string flag(Ref ref) const {
    if (const auto value = graph_.value(ref)) return value->get_str();
    return fmt::format("{}{}.s[{}]", ref.negated ? "-" : "", memory_, exact_.flags[ref.id]);
  }

  std::string holds(Ref literal) const {
    if (literal.id == fixed::kTrue.id) return literal.negated ? "0" : "1";
    return flag({literal.id}) + (literal.negated ? " < 0" : " > 0");
  }

  void write_results() {
    const fixed::Refs& results = exact_.function.results;
    for (std::size_t i = 0; i < interface_.results.size(); ++i) {
      const Type type = routine_.results[i].type;
      const std::string value = type->is_bool() ? holds(results[i])
                                                : fmt::format("{}surd_store({}, {}, {})",
                                                              routine_.results[i].is_real() ? "" : "(int)",
                                                              words_, place(results[i]), sign_of(results[i]));
      statements_.push_back({{}, fmt::format("*{} = {};", interface_.results[i], value)});
    }
    statements_.push_back({{}, fmt::format("return {};", routine_.is_test() ? holds(results[0]) : "0")});
  }

  /// The words, and the place and the room of a turn's result.
  std::string target(const fixed::Turn& turn) const {
    return fmt::format("{}, {}, {}", words_, place({turn.id}), exact_.sizes[turn.id].room);
  }

  std::string small_value(const fixed::Turn& turn) const {
    const fixed::Node& node = graph_[turn.id];
    const fixed::Refs& args = turn.args;
    switch (node.kind) {
      case Kind::Input: return interface_.inputs[node.index] + " ? 1 : -1";
      case Kind::Mul: return fmt::format("(signed char)({} * {})", flag(args[0]), flag(args[1]));
      case Kind::Compare:
        if (graph_[args[0]].small && graph_[args[1]].small)
          return fmt::format("(signed char)surd_sign({} - {})", flag(args[0]), flag(args[1]));
        if (args[1] == fixed::kNought)
          return fmt::format("(signed char)surd_sign({}[{}].head.bits)", words_, place(args[0]));
        return fmt::format("surd_compare({}, {}, {}, {})", words_, place(args[0]), place(args[1]),
                           sign_of(args[1]));
      case Kind::Test:
        return fmt::format("{} {} 0 ? 1 : -1", flag(args[0]),
                           node.index == kNonZero    ? "!="
                           : node.index == kPositive ? ">"
                                                     : "<");
      case Kind::Multiple:
        return fmt::format("surd_is_multiple({}, {}, {})", target(turn), place(args[0]), place(args[1]));
      default: return "(signed char)" + flag(args[0]);
    }
  }

  void say(const fixed::Turn& turn, std::string line) {
    statements_.push_back({turn.guard, std::move(line)});
  }

  void write_constant(const fixed::Turn& turn, const mpq_class& value) {
    const fixed::Dyadic parts = fixed::dyadic(value);
    const auto limb = [&](std::int64_t i) {
      mpz_class low = parts.odd >> static_cast<mp_bitcnt_t>(i * fixed::kLimbBits);
      mpz_fdiv_r_2exp(low.get_mpz_t(), low.get_mpz_t(), fixed::kLimbBits);
      return fmt::format("UINT64_C({})", low.get_str());
    };
    const auto bits = static_cast<std::int64_t>(value == 0 ? 0 : mpz_sizeinbase(parts.odd.get_mpz_t(), 2));
    const std::int64_t to = place({turn.id});
    say(turn, fmt::format("surd_set({}, {}, {}, {}, {});", words_, to, bits, parts.exponent, limb(0)));
    for (std::int64_t i = 1; i * fixed::kLimbBits < bits; ++i)
      say(turn, fmt::format("{}[{}].limb = {};", words_, to + 1 + i, limb(i)));
  }

  /// Unoptimised, a ?: would take a place on the stack.
  void write_small(const fixed::Turn& turn) {
    const std::string own = flag({turn.id});
    if (turn.args.size() < 3) return say(turn, fmt::format("{} = {};", own, small_value(turn)));
    const auto arm = [&](std::size_t i) {
      const bool widens = turn.args[i].negated && turn.args[i] != fixed::kFalse;
      return (widens ? "(signed char)" : "") + flag(turn.args[i]);
    };
    say(turn, fmt::format("if ({1}) {0} = {2}; else {0} = {3};", own, holds(turn.args[0]), arm(1), arm(2)));
  }

  void write_select(const fixed::Turn& turn) {
    for (std::size_t i = turn.args.size() == 1 ? 0 : 1; i < turn.args.size(); ++i) {
      const Ref arm = turn.args[i];
      if (place(arm) == place({turn.id}) && !arm.negated) continue;
      say(turn, fmt::format("surd_copy({}, {}, {});", target(turn), place(arm), sign_of(arm)));
      if (i > 0) statements_.back().guard.push_back(turn.args[0].negated_if(i == 2));
    }
  }

  std::string operation(const fixed::Turn& turn) const {
    const fixed::Node& node = graph_[turn.id];
    const std::int64_t to = place({turn.id});
    if (node.kind == Kind::Input) {
      const fixed::Range& range = routine_.ranges[node.index];
      return fmt::format("if (!surd_load({}, {}, {}, {}, {})) return -1;", words_, to,
                         interface_.inputs[node.index], double_literal(range.largest()), range.grain);
    }
    const Ref last = turn.args.back();
    const std::string operands = fmt::format("{}, {}", place(turn.args[0]), place(last));
    switch (node.kind) {
      case Kind::Add:
        if (node.rounded)
          return fmt::format("surd_rounded_add({}, {}, {}, {});", words_, to, operands, sign_of(last));
        return fmt::format("surd_add({}, {}, {});", target(turn), operands, sign_of(last));
      case Kind::Mul: return fmt::format("surd_mul({}, {});", target(turn), operands);
      case Kind::Quotient: return fmt::format("surd_rounded_div({}, {}, {});", words_, to, operands);
      default: return fmt::format("surd_rounded_root({}, {}, {});", words_, to, place(last));
    }
  }

  void write(const fixed::Turn& turn) {
    const fixed::Node& node = graph_[turn.id];
    const Ref own{turn.id};
    const bool placed = place(own) != fixed::Exact::kNowhere;
    if (const auto value = graph_.value(own)) {
      if (placed) write_constant(turn, *value);
    } else if (node.small) {
      write_small(turn);
      if (placed) say(turn, fmt::format("surd_set({}, {}, {}, 0, 1);", words_, place(own), flag(own)));
    } else if (node.kind == Kind::Select) {
      write_select(turn);
    } else {
      say(turn, operation(turn));
    }
  }

  const fixed::Routine& routine_;
  const fixed::Exact& exact_;
  const fixed::Graph& graph_;
  const Interface& interface_;
  std::string memory_;
  std::string words_;
  std::vector<Statement> statements_;
};

}  // namespace

Body exact_body(const fixed::Routine& routine, const Interface& interface) {
  return ExactWriter(routine, interface).write();
}

}  // namespace surd::c
