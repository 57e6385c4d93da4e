#pragma once

#include <deque>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "core/rewrite.hpp"
#include "eval/evaluate.hpp"

namespace surd {

/// Thrown by an arithmetic or a precondition. Nothing recovers from it, so it ends the evaluation.
struct Undefined {
  std::string reason;
};

/// One evaluation: the control flow that exact and rounded runs have in common. An Arithmetic has
///
///     Number, with <=>                input(Real)             literal(mpq_class)
///     negate(a)   root(a)             apply(Op, a, b)         power(a, exponent)
///     is_integer(a)   bytes(a)        checks_preconditions()
///
/// What is executed depends on the arithmetic only through the outcomes of tests, so traces line up.
template <class Arithmetic>
class Interpreter {
 public:
  using Number = typename Arithmetic::Number;
  using Result = BasicValue<Number>;

  Interpreter(Arithmetic arithmetic, Trace* trace)
      : arithmetic_(std::move(arithmetic)), zero_(arithmetic_.literal(0)), trace_(trace) {}

  Result run(const Function& function, const std::vector<Value>& arguments) {
    if (arguments.size() != function.parameters.size()) throw std::invalid_argument("wrong argument count");
    place_ = &function.location;
    return finish([&] {
      Cells cells;
      for (const Value& argument : arguments) {
        cells.push_back(load(argument, function.parameters[cells.size()]->type));
      }
      return call(function, cells);
    });
  }

  Result run(Term term, const Assignment& assignment) {
    return finish([&] {
      Frame frame;
      for (const auto& [variable, value] : assignment) frame.emplace(variable, load(value, variable->type));
      return value_of(term, frame);
    });
  }

  /// After an exception, where the evaluation stood.
  Location place() const { return place_ != nullptr ? *place_ : Location{}; }

 private:
  static constexpr std::size_t kMostBytes = std::size_t{1} << 29U;
  static constexpr std::size_t kBytesPerStep = 64;
  static constexpr std::size_t kDeepest = 1'000'000;

  struct Cell;
  using Cells = std::vector<const Cell*>;
  /// A value whose parts are shared. Its address identifies the step that made it.
  struct Cell {
    std::variant<bool, Number, Cells> content;

    bool truth() const { return std::get<0>(content); }
    const Number& number() const { return std::get<1>(content); }
    const Cells& parts() const { return std::get<2>(content); }
  };
  /// The variables of one activation, and every subterm that it has evaluated.
  using Frame = std::unordered_map<Term, const Cell*>;

  template <class Work>
  Result finish(Work work) {
    try {
      return unload(work());
    } catch (const Error& error) {
      throw Error(error.fault(), place(), error.what());
    }
  }

  void spend(std::size_t bytes) {
    spent_ += bytes;
    if (spent_ > kMostBytes) throw Error(Fault::Limit, {}, "the evaluation needs too much memory");
  }

  const Cell* truth(bool value) {
    spend(sizeof(Cell));
    return &cells_.emplace_back(Cell{decltype(Cell::content)(std::in_place_index<0>, value)});
  }

  const Cell* number(Number value) {
    spend(sizeof(Cell) + arithmetic_.bytes(value));
    return &cells_.emplace_back(Cell{std::move(value)});
  }

  const Cell* tuple(Cells parts) {
    spend(sizeof(Cell) + parts.size() * sizeof(void*));
    return &cells_.emplace_back(Cell{std::move(parts)});
  }

  const Cell* load(const Value& value, Type type) {
    if (type->is_bool() && value.is_truth()) return truth(value.truth());
    if ((type->is_real() || type->is_enumeration() || type->is_natural()) && value.is_number())
      return number(arithmetic_.input(value.number()));
    if (!type->is_tuple() || !value.is_tuple() || value.parts().size() != type->parts.size()) {
      throw std::invalid_argument("a value of the wrong type");
    }
    Cells parts;
    for (const Value& part : value.parts()) parts.push_back(load(part, type->parts[parts.size()]));
    return tuple(std::move(parts));
  }

  Result unload(const Cell* cell) {
    spend(kBytesPerStep);
    if (cell->content.index() == 0) return Result::of_truth(cell->truth());
    if (cell->content.index() == 1) {
      spend(arithmetic_.bytes(cell->number()));
      return Result::of_number(cell->number());
    }
    std::vector<Result> parts;
    for (const Cell* part : cell->parts()) parts.push_back(unload(part));
    return Result::of_parts(std::move(parts));
  }

  const Cell* value_of(Term term, Frame& frame) {
    if (const auto found = frame.find(term); found != frame.end()) return found->second;
    spend(kBytesPerStep);
    if (++depth_ > kDeepest) throw Error(Fault::Limit, {}, "the evaluation is nested too deeply");
    const Cell* result = compute(term, frame);
    --depth_;
    frame.emplace(term, result);
    return result;
  }

  const Cell* compute(Term term, Frame& frame) {
    const auto holds = [&](std::size_t i) { return value_of(term->args[i], frame)->truth(); };
    switch (term->op) {
      case Op::And: return truth(holds(0) && holds(1));
      case Op::Or: return truth(holds(0) || holds(1));
      case Op::Implies: return truth(!holds(0) || holds(1));
      case Op::If: return value_of(term->args[holds(0) ? 1 : 2], frame);
      case Op::Let: return let(term, frame);
      case Op::At: {
        const Location* outer = std::exchange(place_, term->location);
        const Cell* result = value_of(term->args[0], frame);
        place_ = outer;
        return result;
      }
      default: break;
    }
    Cells operands;
    operands.reserve(term->args.size());
    for (Term arg : term->args) operands.push_back(value_of(arg, frame));
    return term->op == Op::Call ? call(*term->callee, operands) : apply(term, operands);
  }

  /// Kept out of line, so that its temporaries are not in every frame of the recursion.
  [[gnu::noinline]] const Cell* apply(Term term, const Cells& operands) {
    const auto operand = [&](std::size_t i) -> const Number& { return operands[i]->number(); };
    switch (term->op) {
      case Op::Number: return number(arithmetic_.literal(*term->number));
      case Op::True: return truth(true);
      case Op::False: return truth(false);
      case Op::Variable: throw std::invalid_argument("no value for the variable " + *term->name);
      case Op::Neg: return number(arithmetic_.negate(operand(0)));
      case Op::Div:
        if (const std::optional<mpq_class> value = fraction(term)) return number(arithmetic_.literal(*value));
        [[fallthrough]];
      case Op::Add:
      case Op::Sub:
      case Op::Mul: return number(arithmetic_.apply(term->op, operand(0), operand(1)));
      case Op::Sqrt: return number(arithmetic_.root(operand(0)));
      case Op::Power: return number(arithmetic_.power(operand(0), term->index));
      case Op::Less:
      case Op::LessEq:
      case Op::Greater:
      case Op::GreaterEq:
      case Op::Equal:
      case Op::NotEqual: return truth(compare(term, operands[0], operands[1]));
      case Op::IsInteger: return truth(arithmetic_.is_integer(operand(0)));
      case Op::Not: return truth(!operands[0]->truth());
      case Op::Tuple: return tuple(operands);
      case Op::Project: return operands[0]->parts()[term->index];
      case Op::Sign: return number(sign(operand(0)));
      case Op::Pick: return number(pick(operand(0), operand(1), operand(2)));
      case Op::Stack: {
        Cells roots(operands.size());
        return number(sign(stacked(operands[0], 0, operands, roots)->number()));
      }
      case Op::And:
      case Op::Or:
      case Op::Implies:
      case Op::If:
      case Op::Let:
      case Op::At:
      case Op::Call: break;
    }
    throw std::logic_error("not an operation on values");
  }

  /// The value of n / m for literals n and m, as a decimal is written.
  static std::optional<mpq_class> fraction(Term quotient) {
    const mpz_class* top = bare(quotient->args[0])->number;
    const mpz_class* bottom = bare(quotient->args[1])->number;
    if (top == nullptr || bottom == nullptr || *bottom == 0) return std::nullopt;
    return mpq_class(mpq_class(*top) / *bottom);
  }

  const Cell* let(Term term, Frame& frame) {
    const Cell* value = value_of(term->args[0], frame);
    const std::size_t count = term->args.size() - 2;
    bool rebinds = false;
    for (std::size_t i = 0; i < count; ++i) rebinds = rebinds || frame.contains(term->args[2 + i]);
    Frame inner = rebinds ? variables_of(frame) : Frame();
    Frame& scope = rebinds ? inner : frame;
    for (std::size_t i = 0; i < count; ++i) scope[term->args[2 + i]] = count == 1 ? value : value->parts()[i];
    return value_of(term->args[1], scope);
  }

  /// What a frame remembers besides its variables does not hold once one of them is bound again.
  Frame variables_of(const Frame& frame) {
    spend(frame.size() * kBytesPerStep);
    Frame variables = frame;
    std::erase_if(variables, [](const auto& entry) { return entry.first->op != Op::Variable; });
    return variables;
  }

  [[gnu::noinline]] const Cell* call(const Function& function, const Cells& arguments) {
    spend(2 * kBytesPerStep);
    if (function.primitive != Primitive::None) return count(function.primitive, arguments);
    const Cell*& result = calls_[{&function, checking_, arguments}];
    if (result != nullptr) return result;
    Frame frame;
    for (std::size_t i = 0; i < arguments.size(); ++i) frame.emplace(function.parameters[i], arguments[i]);
    if (arithmetic_.checks_preconditions() && !function.preconditions.empty()) check(function, frame);
    result = value_of(function.body, frame);
    return result;
  }

  [[gnu::noinline]] const Cell* count(Primitive primitive, const Cells& arguments) {
    if (primitive == Primitive::Real) return arguments[0];
    const Number& left = arguments[0]->number();
    const Number right = arguments.size() > 1 ? arguments[1]->number() : arithmetic_.literal(1);
    if (primitive == Primitive::Product) return number(arithmetic_.apply(Op::Mul, left, right));
    if (primitive == Primitive::Sum || primitive == Primitive::Successor)
      return number(arithmetic_.apply(Op::Add, left, right));
    return number(std::is_gt(left <=> right) ? arithmetic_.apply(Op::Sub, left, right) : zero_);
  }

  /// Preconditions share no results with the program, whose trace would miss them otherwise.
  [[gnu::noinline]] void check(const Function& function, const Frame& parameters) {
    Frame frame = parameters;
    const bool was_checking = std::exchange(checking_, true);
    for (Term condition : function.preconditions) {
      if (!value_of(condition, frame)->truth()) {
        throw Undefined{"an argument of " + function.name + " is outside its type"};
      }
    }
    checking_ = was_checking;
  }

  bool compare(Term test, const Cell* a, const Cell* b) {
    if (!test->args[0]->type->is_real()) return equal(a, b) == (test->op == Op::Equal);
    const bool outcome = satisfies(test->op, a->number() <=> b->number());
    if (trace_ != nullptr && !checking_) trace_->push_back({test, place(), outcome});
    return outcome;
  }

  static bool satisfies(Op comparison, std::partial_ordering order) {
    switch (comparison) {
      case Op::Less: return std::is_lt(order);
      case Op::LessEq: return std::is_lteq(order);
      case Op::Greater: return std::is_gt(order);
      case Op::GreaterEq: return std::is_gteq(order);
      case Op::Equal: return std::is_eq(order);
      default: return std::is_neq(order);
    }
  }

  bool equal(const Cell* a, const Cell* b) {
    spend(sizeof(void*));
    if (a->content.index() == 0) return a->truth() == b->truth();
    if (a->content.index() == 1) return a->number() == b->number();
    for (std::size_t i = 0; i < a->parts().size(); ++i) {
      if (!equal(a->parts()[i], b->parts()[i])) return false;
    }
    return true;
  }

  Number sign(const Number& value) {
    const std::partial_ordering order = value <=> zero_;
    if (order == std::partial_ordering::unordered) return value;
    return arithmetic_.literal(static_cast<int>(std::is_gt(order)) - static_cast<int>(std::is_lt(order)));
  }

  Number pick(const Number& p, const Number& r, const Number& d) {
    const std::partial_ordering order = d <=> zero_;
    if (std::is_gt(order)) return p;
    if (std::is_lt(order)) return r;
    return p == r ? p : zero_;
  }

  /// The value of a tree of pairs that lies under the first `above` radicands of a Stack.
  const Cell* stacked(const Cell* tree, std::size_t above, const Cells& operands, Cells& roots) {
    if (tree->content.index() == 1) return tree;
    const std::size_t next = above + 1;
    if (roots[next] == nullptr) {
      roots[next] = number(arithmetic_.root(stacked(operands[next], next, operands, roots)->number()));
    }
    const Number& plain = stacked(tree->parts()[0], next, operands, roots)->number();
    const Number& factor = stacked(tree->parts()[1], next, operands, roots)->number();
    const Number& part = number(arithmetic_.apply(Op::Mul, factor, roots[next]->number()))->number();
    return number(arithmetic_.apply(Op::Add, plain, part));
  }

  Arithmetic arithmetic_;
  Number zero_;
  Trace* trace_;
  const Location* place_ = nullptr;
  bool checking_ = false;
  std::size_t spent_ = 0;
  std::size_t depth_ = 0;
  std::deque<Cell> cells_;
  std::map<std::tuple<const Function*, bool, Cells>, const Cell*> calls_;
};

}  // namespace surd
