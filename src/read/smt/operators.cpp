#include <fmt/core.h>

#include <map>

#include "read/smt/elaborator.hpp"

// The operators of both languages are read in either.

namespace surd::smt {

/// Without a type, all operands must have that of the first.
TermList Elaborator::arguments(const Expression& expression, Type type, std::size_t least, std::size_t most) {
  const std::size_t count = expression.items.size() - 1;
  if (count < least || count > most) {
    fail(expression, fmt::format("'{}' takes {}{} operands, not {}", expression.head(),
                                 least == most ? "" : "at least ", least, count));
  }
  TermList args;
  for (std::size_t i = 1; i <= count; ++i) type = args.emplace_back(term(expression.items[i], type))->type;
  builder_.where = place(expression);
  return args;
}

Term Elaborator::row(Op op, const TermList& args) {
  Term all = args[0];
  for (std::size_t i = 1; i < args.size(); ++i) all = builder_.make(op, {all, args[i]});
  return all;
}

/// `distinct` compares all pairs, and the others neighbours.
Term Elaborator::comparison(const Expression& expression, Op op) {
  const TermList args =
      arguments(expression, op == Op::Equal || op == Op::NotEqual ? nullptr : terms_.real(), 2);
  TermList pairs;
  for (std::size_t right = 1; right < args.size(); ++right) {
    for (std::size_t left = op == Op::NotEqual ? 0 : right - 1; left < right; ++left) {
      Term pair = pairs.emplace_back(builder_.make(op, {args[left], args[right]}));
      if (!pair->exact()) places_.emplace(pair, expression.begin);
    }
  }
  return row(Op::And, pairs);
}

Term Elaborator::operation(const Expression& expression) {
  static const std::map<std::string_view, Op> kOperators{{"+", Op::Add},
                                                         {"-", Op::Sub},
                                                         {"*", Op::Mul},
                                                         {"/", Op::Div},
                                                         {"sqrt", Op::Sqrt},
                                                         {"^", Op::Power},
                                                         {"<", Op::Less},
                                                         {"<=", Op::LessEq},
                                                         {">", Op::Greater},
                                                         {">=", Op::GreaterEq},
                                                         {"=", Op::Equal},
                                                         {"/=", Op::NotEqual},
                                                         {"distinct", Op::NotEqual},
                                                         {"not", Op::Not},
                                                         {"and", Op::And},
                                                         {"or", Op::Or},
                                                         {"=>", Op::Implies},
                                                         {"ite", Op::If},
                                                         {"if", Op::If}};
  const auto found = kOperators.find(expression.head());
  if (found == kOperators.end()) return derived(expression);
  Type real = terms_.real();
  switch (const Op op = found->second) {
    case Op::Add:
    case Op::Mul: return row(op, arguments(expression, real, 1));
    case Op::Div: return row(op, arguments(expression, real, 2));
    case Op::Sub: {
      const TermList args = arguments(expression, real, 1);
      return args.size() == 1 ? builder_.make(Op::Neg, args) : row(op, args);
    }
    case Op::Sqrt: return builder_.make(op, arguments(expression, real, 1, 1));
    case Op::Power: {
      const TermList args = arguments(expression, real, 2, 2);
      return builder_.power(args[0], args[1]);
    }
    case Op::Not: return builder_.make(op, arguments(expression, terms_.boolean(), 1, 1));
    case Op::And:
    case Op::Or: return row(op, arguments(expression, terms_.boolean(), 1));
    case Op::Implies: {
      const TermList args = arguments(expression, terms_.boolean(), 2);
      Term all = args.back();
      for (std::size_t i = args.size() - 1; i-- > 0;) all = builder_.make(op, {args[i], all});
      return all;
    }
    case Op::If: {
      if (expression.items.size() != 4) fail(expression, "expected a condition and two branches");
      Term condition = term(expression.items[1], terms_.boolean());
      Term first = term(expression.items[2]);
      return builder_.make(op, {condition, first, term(expression.items[3], first->type)});
    }
    default: return comparison(expression, op);
  }
}

Term Elaborator::derived(const Expression& expression) {
  const std::string_view name = expression.head();
  if (name == "xor") return row(Op::NotEqual, arguments(expression, terms_.boolean(), 1));
  if (name == "<=>") return row(Op::Equal, arguments(expression, terms_.boolean(), 2, 2));
  if (name == "to_real") return arguments(expression, terms_.real(), 1, 1)[0];
  if (name == "abs") {
    Term x = arguments(expression, terms_.real(), 1, 1)[0];
    return builder_.make(Op::If,
                         {builder_.make(Op::Less, {x, terms_.integer(0)}), builder_.make(Op::Neg, {x}), x});
  }
  if (knows_all_names && knows_all_operators && name != "as")
    fail(expression.items[0],
         fmt::format("'{}' is not declared as a function, and is no operator of this logic", name));
  throw Error::unsupported(place(expression.items[0]), fmt::format("'{}' is outside real arithmetic", name));
}

}  // namespace surd::smt
