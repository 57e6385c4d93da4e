#include "random/expressions.hpp"

#include <algorithm>

// Two draws never stand in the arguments of one call, whose order compilers choose; braces keep their order.

namespace surd::random {
namespace {

using Path = std::vector<unsigned>;

Shape truth_shape() {
  return {Sort::Bool};
}

bool is_nested(const Shape& shape) {
  return std::any_of(shape.parts.begin(), shape.parts.end(),
                     [](const Shape& part) { return part.sort == Sort::Tuple; });
}

void declare_types(Pattern& pattern, const Shape& shape) {
  if (pattern.parts.empty()) pattern.declared = shape;
  for (std::size_t i = 0; i < pattern.parts.size(); ++i) pattern.parts[i].declared = shape.parts[i];
}

/// The ways to reach a `wanted` by projections.
void find_paths(const Shape& whole, const Shape& wanted, Path& path, std::vector<Path>& paths) {
  if (whole == wanted) paths.push_back(path);
  for (unsigned i = 0; i < whole.parts.size(); ++i) {
    path.push_back(i);
    find_paths(whole.parts[i], wanted, path, paths);
    path.pop_back();
  }
}

std::vector<Path> paths_to(const Shape& whole, const Shape& wanted) {
  Path path;
  std::vector<Path> paths;
  find_paths(whole, wanted, path, paths);
  return paths;
}

}  // namespace

Expr Expressions::node(Form form, std::vector<Expr> args) {
  return {.form = form, .args = std::move(args), .other_spelling = dice_.percent(25)};
}

/// The size of one of two operands.
int Expressions::part_of(int size) {
  return 1 + static_cast<int>(dice_.below(std::max(1, size - 2)));
}

Shape Expressions::any_shape() {
  if (dice_.percent(22)) return tuple_shape(1);
  return dice_.percent(12) ? truth_shape() : Shape{};
}

Shape Expressions::tuple_shape(int depth) {
  Shape shape{Sort::Tuple};
  shape.parts.resize(language_ == Language::Pvs && dice_.percent(25) ? 3 : 2);
  for (Shape& part : shape.parts) {
    if (dice_.percent(25)) part = truth_shape();
    if (depth > 0 && dice_.percent(15)) part = tuple_shape(depth - 1);
  }
  return shape;
}

Expr Expressions::of_shape(const Shape& shape, Scope& scope, int size) {
  if (size <= 1) return leaf(shape, scope);
  if (dice_.percent(shape.sort == Sort::Bool ? 14 : 22)) {
    if (std::optional<Expr> called = use(shape, scope, size, true)) return *called;
  }
  const std::size_t roll = dice_.below(shape.sort == Sort::Tuple ? 70 : 100);
  if (size >= 5 && roll < 14) return let(shape, scope, size);
  // The type checker of PVS 8.0 crashes on some IFs whose branches are nested tuples.
  const bool may_branch = size >= 6 && (language_ == Language::Coq || !is_nested(shape));
  if (may_branch && roll < 23) return conditional(shape, scope, size);
  if (may_branch && roll < (safe_ ? 38 : 27)) return guarded(shape, scope, size);
  if (size >= 4 && roll == 40) return projection(shape, scope, size);
  if (shape.sort == Sort::Tuple) return tuple(shape, scope, size);
  return shape.sort == Sort::Bool ? boolean(scope, size) : arithmetic(scope, size);
}

Expr Expressions::real(Scope& scope, int size) {
  return of_shape({}, scope, size);
}

Expr Expressions::leaf(const Shape& shape, Scope& scope) {
  if (shape.sort == Sort::Real && scope.pending) return *std::exchange(scope.pending, std::nullopt);
  if (dice_.percent(shape.sort == Sort::Bool ? 60 : 78)) {
    if (std::optional<Expr> variable = use(shape, scope, 1, false)) return *variable;
  }
  if (shape.sort == Sort::Tuple) return tuple(shape, scope, 1);
  if (shape.sort == Sort::Real) return dice_.percent(12) ? literal("0") : positive_literal();
  return dice_.percent(15) ? node(dice_.one_of({Form::True, Form::False}), {}) : comparison(scope, 3);
}

/// A definition's result or a variable, or a part of either. Recent ones are preferred.
std::optional<Expr> Expressions::use(const Shape& shape, Scope& scope, int size, bool defined) {
  std::vector<Symbol> fitting;
  for (const Symbol& symbol : scope.symbols) {
    if (symbol.defined == defined && !paths_to(symbol.shape, shape).empty()) fitting.push_back(symbol);
  }
  if (fitting.empty()) return std::nullopt;
  const Symbol symbol = dice_.percent(20) ? fitting.back() : dice_.among(fitting);
  Expr expr = call(symbol, scope, size);
  for (const unsigned position : dice_.among(paths_to(symbol.shape, shape))) {
    expr = node(Form::Project, {expr});
    expr.index = position;
  }
  return expr;
}

Expr Expressions::call(const Symbol& function, Scope& scope, int size) {
  std::vector<Expr> args;
  const int count = static_cast<int>(function.parameters.size());
  while (args.size() < function.parameters.size()) {
    args.push_back(argument(function, args, scope, part_of(2 * size / count)));
  }
  return named(function.name, std::move(args));
}

Expr Expressions::argument(const Symbol& function, const std::vector<Expr>& earlier, Scope& scope, int size) {
  const Parameter& parameter = function.parameters[earlier.size()];
  if (parameter.subtype == "Sign") {
    if (size > 2) return node(Form::Sign, {real(scope, size - 1)});
    return dice_.percent(50) ? literal("1") : node(Form::Neg, {literal("1")});
  }
  if (safe_ && parameter.condition) {
    // A condition compares its parameter with a bound that has no binder and uses earlier parameters only.
    std::vector<std::string> names;
    for (std::size_t i = 0; i < earlier.size(); ++i) names.push_back(function.parameters[i].name);
    const Form relation = parameter.condition->form;
    const bool closed = relation == Form::LessEq || relation == Form::GreaterEq;
    const bool below = relation == Form::Less || relation == Form::LessEq;
    return node(below ? Form::Sub : Form::Add, {substitute(parameter.condition->args[1], names, earlier),
                                                closed ? nonnegative(scope, size) : positive(scope, size)});
  }
  if (safe_ && parameter.subtype == "posreal") return positive(scope, size);
  if (safe_ && parameter.subtype == "nnreal") return nonnegative(scope, size);
  if (safe_ && parameter.subtype == "nzreal") return nonzero(scope, size);
  if (size > 1 && parameter.shape == function.shape && dice_.percent(25))
    return call(function, scope, size / 2);
  return of_shape(parameter.shape, scope, std::min(size, 8));
}

Pattern Expressions::pattern(const Shape& shape, Scope& scope, std::vector<std::string>& taken) {
  Pattern whole;
  for (const Shape& part : shape.parts) {
    const bool split = part.sort == Sort::Tuple && language_ == Language::Coq && dice_.percent(70);
    whole.parts.push_back(split ? pattern(part, scope, taken) : Pattern{namer_.variable(scope, part, taken)});
    if (!split) scope.declare({whole.parts.back().name, part});
  }
  return whole;
}

Expr Expressions::let(const Shape& shape, Scope& scope, int size) {
  const Shape bound = dice_.percent(20) ? tuple_shape(1) : any_shape();
  const int value_size = 1 + part_of(size * 2 / 3);
  const Expr value = of_shape(bound, scope, value_size);
  Scope inner = scope;
  std::vector<std::string> taken;
  const bool split = bound.sort == Sort::Tuple && dice_.percent(70);
  Pattern names = split ? pattern(bound, inner, taken) : Pattern{namer_.variable(scope, bound, taken)};
  if (!split) inner.declare({names.name, bound});
  if (language_ == Language::Pvs && dice_.percent(15)) declare_types(names, bound);
  if (!inner.pending && inner.symbols.back().shape == Shape{}) inner.pending = named(taken.back());
  Expr result = node(Form::Let, {value, of_shape(shape, inner, size - value_size)});
  result.pattern = names;
  return result;
}

Expr Expressions::conditional(const Shape& shape, Scope& scope, int size) {
  const int third = size / 3;
  return node(Form::If, {of_shape(truth_shape(), scope, third + 1), of_shape(shape, scope, third),
                         of_shape(shape, scope, third)});
}

/// A test, and where it allows that, a root of the tested value or a quotient by it.
Expr Expressions::guarded(const Shape& shape, Scope& scope, int size) {
  Expr subject = real(scope, part_of(std::min(size / 2 + 2, 8)));
  for (int i = 0; i < 3 && subject.form == Form::Literal; ++i) subject = real(scope, 3);
  const bool inverted = dice_.percent(35);
  const Form holds = dice_.one_of({Form::GreaterEq, Form::GreaterEq, Form::Greater, Form::NotEqual});
  const Form fails = holds == Form::GreaterEq ? Form::Less
                     : holds == Form::Greater ? Form::LessEq
                                              : Form::Equal;
  const Expr test = node(inverted ? fails : holds, {subject, literal("0")});

  Scope inner = scope;
  if (holds != Form::GreaterEq) inner.nonzero.push_back(subject);
  if (holds != Form::NotEqual) {
    inner.nonnegative.push_back(subject);
    inner.radicands.push_back(subject);
    subject = node(Form::Sqrt, {subject});
  }
  const bool divide = holds == Form::NotEqual || (holds == Form::Greater && dice_.percent(50));
  inner.pending = divide ? node(Form::Div, {real(scope, 1), subject}) : subject;
  const Expr allowed = of_shape(shape, inner, size * 2 / 3);

  if (shape.sort == Sort::Bool && dice_.percent(70)) {
    return node(inverted ? Form::Or : dice_.one_of({Form::And, Form::And, Form::Implies}), {test, allowed});
  }
  const Expr otherwise = of_shape(shape, scope, size / 4);
  return node(Form::If, {test, inverted ? otherwise : allowed, inverted ? allowed : otherwise});
}

Expr Expressions::projection(const Shape& shape, Scope& scope, int size) {
  Shape whole = tuple_shape(0);
  const auto position = static_cast<unsigned>(dice_.below(whole.parts.size()));
  whole.parts[position] = shape;
  Expr result = node(Form::Project, {of_shape(whole, scope, size - 1)});
  result.index = position;
  return result;
}

Expr Expressions::tuple(const Shape& shape, Scope& scope, int size) {
  std::vector<Expr> parts;
  parts.reserve(shape.parts.size());
  const int each = size / static_cast<int>(shape.parts.size());
  for (const Shape& part : shape.parts) parts.push_back(of_shape(part, scope, each));
  return node(Form::Tuple, std::move(parts));
}

Expr Expressions::boolean(Scope& scope, int size) {
  if (dice_.percent(6)) return node(Form::Not, {of_shape(truth_shape(), scope, size - 1)});
  if (size < 6 || dice_.percent(70)) return comparison(scope, size);
  const Form form = dice_.weighted<Form>({{4, Form::And}, {4, Form::Or}, {1, Form::Implies}, {1, Form::Iff}});
  const int left = part_of(size);
  return node(form, {of_shape(truth_shape(), scope, left), of_shape(truth_shape(), scope, size - 1 - left)});
}

Expr Expressions::comparison(Scope& scope, int size) {
  const Form form =
      dice_.one_of({Form::Less, Form::LessEq, Form::Greater, Form::GreaterEq, Form::Equal, Form::NotEqual});
  if (size > 3 && dice_.percent(12)) return node(form, equal_sides(scope, size));
  if (dice_.percent(20)) return node(form, {real(scope, size - 1), literal("0")});
  const int left = part_of(size);
  return node(form, {real(scope, left), real(scope, size - 1 - left)});
}

/// Two expressions that are equal on much of their domain, though they differ in form.
std::vector<Expr> Expressions::equal_sides(Scope& scope, int size) {
  const Expr r = root(scope, size / 3);
  const Expr a = real(scope, size / 3);
  const Expr& q = r.args[0];
  switch (dice_.below(4)) {
    case 0:
      return {node(Form::Mul, {a, r}), node(Form::Sqrt, {node(Form::Mul, {node(Form::Square, {a}), q})})};
    case 1:
      return {node(Form::Mul, {node(Form::Add, {a, r}), node(Form::Sub, {a, r})}),
              node(Form::Sub, {node(Form::Square, {a}), q})};
    case 2: {
      const Expr s = root(scope, 2);
      return {node(Form::Mul, {r, s}), node(Form::Sqrt, {node(Form::Mul, {q, s.args[0]})})};
    }
    default: {
      const Expr d = divisor(scope, size / 3);
      return {node(Form::Mul, {node(Form::Div, {r, d}), d}), r};
    }
  }
}

Expr Expressions::arithmetic(Scope& scope, int size) {
  const int binary = size > 2 ? 1 : 0;
  const Form form = dice_.weighted<Form>({{16 * binary, Form::Add},
                                          {14 * binary, Form::Sub},
                                          {16 * binary, Form::Mul},
                                          {(language_ == Language::Coq ? 24 : 12) * binary, Form::Div},
                                          {2 * binary, Form::Min},
                                          {2 * binary, Form::Max},
                                          {size > 6 ? 8 : 24, Form::Sqrt},
                                          {3, Form::Neg},
                                          {3, Form::Power},
                                          {2, Form::Abs},
                                          {2, Form::Square},
                                          {language_ == Language::Pvs ? 2 : 0, Form::Sign}});
  const int left = part_of(size);
  switch (form) {
    case Form::Sqrt: return root(scope, size - 1);
    case Form::Div: return node(form, {real(scope, left), divisor(scope, size - left)});
    case Form::Neg:
    case Form::Abs:
    case Form::Square:
    case Form::Sign: return node(form, {real(scope, size - 1)});
    case Form::Power: {
      Expr power = node(form, {real(scope, size - 1)});
      power.index = dice_.one_of({0U, 1U, 2U, 2U, 2U, 3U, 3U, 4U});
      return power;
    }
    default: break;
  }
  if (form == Form::Mul && dice_.percent(10)) {
    const Expr twice = root(scope, size / 2);
    return node(form, {twice, twice});
  }
  return node(form, {real(scope, left), real(scope, size - left)});
}

Expr Expressions::root(Scope& scope, int size) {
  if (!scope.radicands.empty() && dice_.percent(30)) return node(Form::Sqrt, {dice_.among(scope.radicands)});
  const Expr radicand = safe_ || dice_.percent(25) ? nonnegative(scope, size) : real(scope, size);
  scope.radicands.push_back(radicand);
  return node(Form::Sqrt, {radicand});
}

Expr Expressions::divisor(Scope& scope, int size) {
  if (safe_ || dice_.percent(20)) return nonzero(scope, size);
  if (size < 3 || dice_.percent(65)) return real(scope, size);
  const Form form = dice_.one_of({Form::Add, Form::Sub});
  return node(form, {real(scope, size / 2), root(scope, size / 2)});
}

Expr Expressions::positive_literal() {
  if (dice_.percent(15)) return literal(dice_.one_of({"0.5", "0.25", "1.5", "0.1", "2.0", "2.25"}));
  if (dice_.percent(2)) return literal("100000000000000000001");
  return literal(dice_.one_of({"1", "1", "1", "2", "2", "2", "3", "4", "5", "8"}));
}

Expr Expressions::nonnegative(Scope& scope, int size) {
  if (!scope.nonnegative.empty() && dice_.percent(size > 2 ? 25 : 80)) return dice_.among(scope.nonnegative);
  const int half = size / 2;
  switch (dice_.below(size > 2 ? 11 : 4)) {
    case 0: return positive_literal();
    case 1:
    case 2: return node(Form::Abs, {real(scope, size - 1)});
    case 3: return node(Form::Square, {real(scope, size - 1)});
    case 4: return node(Form::Max, {real(scope, size - 1), literal("0")});
    case 5: {
      const Expr factor = real(scope, half);
      return node(Form::Add, {node(Form::Mul, {factor, factor}), nonnegative(scope, half)});
    }
    case 6: return node(Form::Add, {nonnegative(scope, half), nonnegative(scope, half)});
    case 7: return node(Form::Mul, {nonnegative(scope, half), nonnegative(scope, half)});
    case 8: return node(Form::Div, {nonnegative(scope, half), positive(scope, half)});
    case 9: return node(Form::Add, {nonnegative(scope, half), node(Form::Sqrt, {nonnegative(scope, half)})});
    default: return node(Form::Sqrt, {nonnegative(scope, size - 1)});
  }
}

Expr Expressions::positive(Scope& scope, int size) {
  if (size <= 1) return positive_literal();
  if (dice_.percent(20)) return node(Form::Sqrt, {positive(scope, size - 1)});
  const bool with_root = safe_ && dice_.percent(50);
  return node(Form::Add,
              {positive_literal(), with_root ? root(scope, size - 2) : nonnegative(scope, size - 2)});
}

Expr Expressions::nonzero(Scope& scope, int size) {
  if (!scope.nonzero.empty() && dice_.percent(55)) return dice_.among(scope.nonzero);
  switch (dice_.below(size > 2 ? 8 : 1)) {
    case 1: return node(Form::Neg, {positive(scope, size - 1)});
    case 2: return node(Form::Mul, {nonzero(scope, size / 2), nonzero(scope, size / 2)});
    case 3: {
      // Its conjugate is 0 where the radicand is 1.
      const Expr r = node(Form::Sqrt, {nonnegative(scope, size - 2)});
      return node(Form::Sub, {node(Form::Neg, {r}), literal("1")});
    }
    default: return positive(scope, size);
  }
}

}  // namespace surd::random
