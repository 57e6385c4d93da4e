#include "fixed/lowering.hpp"

#include <stdexcept>

#include "core/rewrite.hpp"
#include "core/scalars.hpp"

namespace surd::fixed {
namespace {

Refs slice(const Refs& all, std::size_t first, Type type) {
  const auto start = all.begin() + static_cast<std::ptrdiff_t>(first);
  return {start, start + static_cast<std::ptrdiff_t>(scalar_count(type))};
}

/// The coefficients of an operand of Op::Stack that lies over `roots` roots.
Tower::Number stacked(Type type, const Refs& scalars, std::size_t roots) {
  if (!type->is_tuple()) return scalars;
  Tower::Number number = stacked(type->parts[0], items_of(scalars, type->parts, 0), roots - 1);
  const Tower::Number high = stacked(type->parts[1], items_of(scalars, type->parts, 1), roots - 1);
  number.resize(std::size_t{1} << (roots - 1), kNought);
  number.insert(number.end(), high.begin(), high.end());
  number.resize(std::size_t{1} << roots, kNought);
  return number;
}

Ref raised(Graph& graph, Ref base, std::uint32_t exponent) {
  if (exponent == 0) return kOne;
  const Ref half = raised(graph, base, exponent / 2);
  const Ref even = graph.mul(half, half);
  return exponent % 2 == 0 ? even : graph.mul(even, base);
}

}  // namespace

void Catalogue::add(const Certificate& certificate) {
  for (const Theorem& theorem : certificate.theorems) {
    if (theorem.keeps_parameters()) own.emplace(theorem.source, &theorem);
    if (theorem.source != nullptr && theorem.source == integer_test)
      integer_versions.emplace(theorem.target, &theorem);
  }
  TermSet seen;
  for (const Function* function : reachable(certificate.source.functions)) {
    const auto note = [&](Term term) { source_picks = source_picks || term->op == Op::Pick; };
    for (Term condition : function->preconditions) walk(condition, seen, note);
    walk(function->body, seen, note);
  }
}

Refs Lowering::value(const Function* function, const Refs& arguments) {
  if (side_ == Side::Source || function->body->exact()) return call(function, arguments);
  const Theorem& theorem = *catalogue_.own.at(function);
  Frame frame = frame_of(theorem.target, arguments);
  frame[theorem.result] = call(theorem.target, arguments);
  Refs values;
  for (std::size_t i = theorem.side_conditions; i + theorem.shared < theorem.conclusions.size(); ++i) {
    Term shape = theorem.conclusions[i]->args[0];
    const Refs part = shape->exact() ? lower(shape, frame) : Refs{template_value(shape, frame)};
    values.insert(values.end(), part.begin(), part.end());
  }
  return values;
}

Ref Lowering::template_value(Term term, Frame& frame) {
  if (term->op == Op::Div) {
    const Ref top = template_value(term->args[0], frame);
    return graph_.quotient(top, template_value(term->args[1], frame));
  }
  Tower tower(signs_);
  Roots roots;
  return tower.value(template_number(term, frame, tower, roots));
}

Tower::Number Lowering::template_number(Term term, Frame& frame, Tower& tower, Roots& roots) {
  if (term->exact()) return lower(term, frame);
  if (const auto found = roots.find(term); found != roots.end()) return found->second;
  const Tower::Number first = template_number(term->args[0], frame, tower, roots);
  switch (term->op) {
    case Op::Sqrt: return roots[term] = tower.extend(first);
    case Op::Add: return tower.add(first, template_number(term->args[1], frame, tower, roots));
    case Op::Mul: return tower.mul(first, template_number(term->args[1], frame, tower, roots));
    default: throw std::logic_error("a template is not in normal form");
  }
}

Lowering::Frame Lowering::frame_of(const Function* function, const Refs& arguments) {
  Frame frame;
  std::size_t first = 0;
  for (Term parameter : function->parameters) {
    frame[parameter] = slice(arguments, first, parameter->type);
    first += scalar_count(parameter->type);
  }
  return frame;
}

Refs Lowering::call(const Function* function, const Refs& arguments) {
  if (function == catalogue_.integer_test) return {graph_.multiple(arguments[0], kOne)};
  if (const auto found = catalogue_.integer_versions.find(function);
      found != catalogue_.integer_versions.end())
    return {integer_test(*found->second, arguments)};
  if (const auto found = calls_.find({function, arguments}); found != calls_.end()) return found->second;
  Frame frame = frame_of(function, arguments);
  Refs result = lower(function->body, frame);
  return calls_[{function, arguments}] = std::move(result);
}

Ref Lowering::integer_test(const Theorem& version, const Refs& arguments) {
  Term shape = version.subject->args[0];
  if (shape->has_root) throw Error::unsupported({}, "it would have to test that a square root is an integer");
  Frame frame = frame_of(version.target, arguments);
  if (shape->exact()) return graph_.multiple(scalar(shape, frame), kOne);
  const Ref top = scalar(shape->args[0], frame);
  return graph_.multiple(top, scalar(shape->args[1], frame));
}

Refs Lowering::lower(Term term, Frame& frame) {
  if (const auto found = frame.find(term); found != frame.end()) return found->second;
  Refs result = compute(term, frame);
  return frame[term] = std::move(result);
}

Ref Lowering::scalar(Term term, Frame& frame) {
  return lower(term, frame).front();
}

Ref Lowering::sign(Ref value) {
  return side_ == Side::Target ? signs_.of(value) : graph_.compare(value, kNought);
}

Refs Lowering::let(Term term, Frame& frame) {
  const Refs value = lower(term->args[0], frame);
  Frame bound;
  std::size_t first = 0;
  bool rebinds = false;
  for (auto variable = term->args.begin() + 2; variable != term->args.end(); ++variable) {
    const Refs& part = bound[*variable] = slice(value, first, (*variable)->type);
    first += part.size();
    rebinds = frame.try_emplace(*variable, part).first->second != part || rebinds;
  }
  if (!rebinds) return lower(term->args[1], frame);
  // What the frame remembers does not hold once one of its variables has another value.
  for (const auto& entry : frame) {
    if (entry.first->op == Op::Variable) bound.insert(entry);
  }
  return lower(term->args[1], bound);
}

Ref Lowering::comparison(Term term, Frame& frame) {
  const Refs left = lower(term->args[0], frame);
  const Refs right = lower(term->args[1], frame);
  const auto holds = [&](SignSet signs, Ref a, Ref b) {
    if (a == kNought || b == kNought) return graph_.test(signs, sign(graph_.add(a, -b)));
    return graph_.test(signs, graph_.compare(a, b));
  };
  if (term->args[0]->type->is_real()) return holds(signs_of(term->op), left[0], right[0]);
  Ref equal = kTrue;
  for (std::size_t i = 0; i < left.size(); ++i) {
    const bool truths = graph_[left[i]].is_truth() && graph_[right[i]].is_truth();
    equal = graph_.both(equal, truths ? graph_.mul(left[i], right[i]) : holds(kZero, left[i], right[i]));
  }
  return equal.negated_if(term->op == Op::NotEqual);
}

Ref Lowering::stack(Term term, Frame& frame) {
  Tower tower(signs_);
  const std::size_t roots = term->args.size() - 1;
  const auto operand = [&](std::size_t i) {
    return tower.add(stacked(term->args[i]->type, lower(term->args[i], frame), roots - i), {kNought});
  };
  for (std::size_t i = roots; i > 0; --i) tower.extend(operand(i));
  return tower.sign(operand(0));
}

Refs Lowering::compute(Term term, Frame& frame) {
  const TermList& args = term->args;
  const auto operand = [&](std::size_t i) { return scalar(args[i], frame); };
  switch (term->op) {
    case Op::Number: return {graph_.constant(*term->number)};
    case Op::True: return {kTrue};
    case Op::False: return {kFalse};
    case Op::Variable: throw std::logic_error("no value for the variable " + *term->name);
    case Op::Neg:
    case Op::Not: return {-operand(0)};
    case Op::Add:
    case Op::Sub: {
      const Ref first = operand(0);
      return {graph_.add(first, operand(1).negated_if(term->op == Op::Sub))};
    }
    case Op::Mul: {
      const Ref first = operand(0);
      return {graph_.mul(first, operand(1))};
    }
    case Op::Div: {
      const Ref first = operand(0);
      const Ref second = operand(1);
      const auto top = graph_.value(first);
      const auto bottom = graph_.value(second);
      return {top && bottom && *bottom != 0 ? graph_.constant(*top / *bottom)
                                            : graph_.quotient(first, second)};
    }
    case Op::Sqrt: return {graph_.root(operand(0))};
    case Op::Power: return {raised(graph_, operand(0), term->index)};
    case Op::Less:
    case Op::LessEq:
    case Op::Greater:
    case Op::GreaterEq:
    case Op::Equal:
    case Op::NotEqual: return {comparison(term, frame)};
    case Op::IsInteger: return {graph_.multiple(operand(0), kOne)};
    case Op::And:
    case Op::Or:
    case Op::Implies: {
      const Ref opens = operand(0).negated_if(!opens_right_side(term->op));
      const Ref otherwise = term->op == Op::And ? kFalse : kTrue;
      return {opens == kFalse ? otherwise : graph_.select(opens, operand(1), otherwise)};
    }
    case Op::If: {
      const Ref condition = operand(0);
      if (condition.id == kTrue.id) return lower(args[condition == kTrue ? 1 : 2], frame);
      Refs yes = lower(args[1], frame);
      const Refs no = lower(args[2], frame);
      for (std::size_t i = 0; i < yes.size(); ++i) yes[i] = graph_.select(condition, yes[i], no[i]);
      return yes;
    }
    case Op::Tuple:
    case Op::Call: {
      Refs all;
      for (Term arg : args) {
        const Refs part = lower(arg, frame);
        all.insert(all.end(), part.begin(), part.end());
      }
      return term->op == Op::Call ? call(term->callee, all) : all;
    }
    case Op::Project: return items_of(lower(args[0], frame), args[0]->type->parts, term->index);
    case Op::Let: return let(term, frame);
    case Op::At: return lower(args[0], frame);
    case Op::Sign: return {sign(operand(0))};
    case Op::Pick: {
      const Ref p = operand(0);
      const Ref r = operand(1);
      const auto d = [&] { return operand(2); };
      return {catalogue_.source_picks ? signs_.pick(p, r, d) : signs_.decide_root(p, r, d)};
    }
    case Op::Stack: return {stack(term, frame)};
  }
  throw std::logic_error("unknown operator");
}

}  // namespace surd::fixed
