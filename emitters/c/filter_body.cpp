#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <set>

#include "emitters/c/blocks.hpp"
#include "emitters/c/interface.hpp"
#include "emitters/common/text.hpp"
#include "fixed/estimates.hpp"

namespace surd::c {
namespace {

using fixed::FloatOp;
using fixed::Ref;

// The words of stack for an inlined call and for a ?:, if nothing is optimised.
constexpr std::size_t kCallTemporaries = 6;
constexpr std::size_t kChoiceTemporaries = 1;

// So many values fit into the registers and into what optimisation leaves of the allowance for the runtime.
constexpr std::size_t kFewValues = 32;

class FilterWriter {
 public:
  FilterWriter(const fixed::Routine& routine, const Interface& interface)
      : routine_(routine),
        filter_(routine.filter),
        interface_(interface),
        names_(&interface.names),
        texts_(filter_.program.size()) {}

  Body write() {
    check_inputs();
    std::size_t next = 0;
    for (std::size_t goal = 0; goal < filter_.schedule.ends.size(); ++goal) {
      for (; next < filter_.schedule.ends[goal]; ++next) write(filter_.schedule.turns[next]);
      if (goal < filter_.conditions.size())
        say({}, fmt::format("if ({}) return -1;", text(-filter_.conditions[goal])));
    }
    for (std::size_t i = 0; i < interface_.results.size(); ++i) {
      const std::string value = text(filter_.results[i]);
      const Type type = routine_.results[i].type;
      say({}, fmt::format("*{} = {};", interface_.results[i],
                          type->is_bool()                 ? value
                          : routine_.results[i].is_real() ? "surd_result(" + value + ")"
                                                          : "(int)" + value));
    }
    say({}, fmt::format("return {};", routine_.is_test() ? text(filter_.results[0]) : "0"));
    Text head;
    head.line(2, "SURD_AS_WRITTEN");
    if (!numbers_.empty()) head.line(2, "double " + join(numbers_, ", ") + ";");
    if (!truths_.empty()) head.line(2, "int " + join(truths_, ", ") + ";");
    return {head.take() + blocks(statements_, [this](Ref literal) { return text(literal); }),
            sizeof(double) * (numbers_.size() + truths_.size() + temporaries_ +
                              kCallTemporaries * interface_.results.size()),
            most_alive() <= kFewValues};
  }

 private:
  void say(const fixed::Refs& guard, std::string line) { statements_.push_back({guard, std::move(line)}); }

  /// The most values that are needed at one time. The inputs always are, in case the filter gives up.
  std::size_t most_alive() const {
    std::set<fixed::Id> alive;
    for (const Ref result : filter_.results) alive.insert(result.id);
    std::size_t most = alive.size();
    for (auto turn = filter_.schedule.turns.rbegin(); turn != filter_.schedule.turns.rend(); ++turn) {
      alive.erase(turn->id);
      for (const fixed::Refs* reads : {&turn->args, &turn->guard}) {
        for (const Ref read : *reads) {
          if (!filter_.program[read.id].args.empty()) alive.insert(read.id);
        }
      }
      most = std::max(most, alive.size());
    }
    return most + interface_.inputs.size() + interface_.results.size();
  }

  void give_up_if(const fixed::Refs& guard, const std::string& condition) {
    say(guard, fmt::format("if (SURD_RARELY({})) return SURD_UNSURE;", condition));
  }

  /// With one branch for all.
  void check_inputs() {
    constexpr int kWindow = fixed::Estimates::kInputWindow;
    static_assert(std::has_single_bit(unsigned{kWindow}));
    std::string offsets;
    for (std::size_t i = 0; i < routine_.inputs.size(); ++i) {
      const std::string& name = interface_.inputs[i];
      if (!routine_.inputs[i].is_real()) {
        say({}, fmt::format("(void){};", name));
        continue;
      }
      const bool first = offsets.empty();
      if (first) offsets = names_.fresh("offsets");
      say({}, fmt::format("{}{} {} surd_offset({}, {});", first ? "uint64_t " : "", offsets,
                          first ? "=" : "|=", name, kWindow));
      temporaries_ += kCallTemporaries;
    }
    if (!offsets.empty()) give_up_if({}, fmt::format("!surd_within({}, {})", offsets, kWindow));
  }

  std::string text(Ref ref) const {
    if (!ref.negated) return texts_[ref.id];
    return (filter_.program[ref.id].is_truth ? "!" : "-") + texts_[ref.id];
  }

  std::string expression(const fixed::FloatNode& node) {
    const std::string a = text(node.args.front());
    const Ref last = node.args.back();
    const std::string b = text(last);
    if (node.op == FloatOp::Abs || node.op == FloatOp::Min || node.op == FloatOp::Max ||
        node.op == FloatOp::Select)
      temporaries_ += kChoiceTemporaries;
    if (node.op == FloatOp::Sqrt || node.op == FloatOp::Whole || node.op == FloatOp::Within)
      temporaries_ += kCallTemporaries;
    switch (node.op) {
      case FloatOp::Add: return fmt::format("{} {} {}", a, last.negated ? '-' : '+', texts_[last.id]);
      case FloatOp::Mul: return a + " * " + b;
      case FloatOp::Div: return a + " / " + b;
      case FloatOp::Sqrt: return "surd_sqrt(" + a + ")";
      case FloatOp::Abs: return "surd_abs(" + a + ")";
      case FloatOp::Min: return fmt::format("surd_min({}, {})", a, b);
      case FloatOp::Max: return fmt::format("surd_max({}, {})", a, b);
      case FloatOp::Less: return a + " < " + b;
      case FloatOp::Equal:
        if (!filter_.program[last.id].is_truth) return a + " == " + b;
        return fmt::format("{} {} {}", texts_[node.args[0].id],
                           node.args[0].negated == last.negated ? "==" : "!=", texts_[last.id]);
      case FloatOp::And: return fmt::format("({}) & ({})", a, b);
      case FloatOp::Whole: return "surd_whole(" + a + ")";
      case FloatOp::Within: return fmt::format("surd_within(surd_offset({0}, {1}), {1})", a, node.value);
      default: return fmt::format("{} ? {} : {}", a, text(node.args[1]), b);
    }
  }

  /// Each gets a first value, since compilers cannot tell that it is set on every branch that reads it.
  void assign(const fixed::Turn& turn, const std::string& value) {
    const bool is_truth = filter_.program[turn.id].is_truth;
    texts_[turn.id] = names_.numbered(is_truth ? "t" : "x");
    (is_truth ? truths_ : numbers_).push_back(texts_[turn.id] + " = 0");
    say(turn.guard, fmt::format("{} = {};", texts_[turn.id], value));
  }

  void write(const fixed::Turn& turn) {
    const fixed::FloatNode& node = filter_.program[turn.id];
    if (node.op == FloatOp::Input) {
      const auto input = static_cast<std::size_t>(node.value);
      const std::string& name = interface_.inputs[input];
      if (!routine_.inputs[input].is_real()) return assign(turn, node.is_truth ? name + " != 0" : name);
      texts_[turn.id] = name;
    } else if (turn.args.empty()) {
      texts_[turn.id] = node.is_truth ? "1" : double_literal(node.value);
    } else if (node.op == FloatOp::Checked || (node.op == FloatOp::Select && turn.args.size() == 1)) {
      if (node.op == FloatOp::Checked) give_up_if(turn.guard, text(-turn.args[1]));
      // A literal gets a name, so that no compiler warns of a division by 0 that is never reached.
      if (turn.args[0].negated || filter_.program[turn.args[0].id].op == FloatOp::Constant)
        return assign(turn, text(turn.args[0]));
      texts_[turn.id] = text(turn.args[0]);
    } else {
      assign(turn, expression(node));
    }
  }

  const fixed::Routine& routine_;
  const fixed::Filter& filter_;
  const Interface& interface_;
  Names names_;
  std::vector<std::string> texts_;
  std::vector<std::string> numbers_;
  std::vector<std::string> truths_;
  std::vector<Statement> statements_;
  std::size_t temporaries_ = 0;
};

}  // namespace

Body filter_body(const fixed::Routine& routine, const Interface& interface) {
  return FilterWriter(routine, interface).write();
}

}  // namespace surd::c
