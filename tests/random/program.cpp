#include "random/program.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace surd::random {
namespace {

void require(bool condition) {
  if (!condition) throw std::invalid_argument("the program is not well typed");
}

bool binds(const Pattern& pattern, const std::string& name) {
  return pattern.name == name || std::any_of(pattern.parts.begin(), pattern.parts.end(),
                                             [&](const Pattern& part) { return binds(part, name); });
}

class Lowering {
 public:
  explicit Lowering(Terms& terms) : terms_(terms) {}

  const Function* define(const Definition& definition) {
    Function function;
    function.name = definition.name;
    Variables variables;
    for (const Parameter& parameter : definition.parameters) {
      Term x = terms_.variable(parameter.name, type_of(parameter.shape));
      require(variables.emplace(parameter.name, x).second);
      function.parameters.push_back(x);
      if (!parameter.subtype.empty()) function.preconditions.push_back(member(x, parameter.subtype));
      if (parameter.condition) {
        function.preconditions.push_back(term(*parameter.condition, variables));
        require(function.preconditions.back()->type->is_bool());
      }
    }
    function.body = term(definition.body, variables);
    require(!functions_.contains(definition.name));
    return functions_[definition.name] = terms_.define(std::move(function));
  }

 private:
  using Variables = std::map<std::string, Term>;

  Type type_of(const Shape& shape) {
    if (shape.sort != Sort::Tuple) return shape.sort == Sort::Real ? terms_.real() : terms_.boolean();
    std::vector<Type> parts;
    parts.reserve(shape.parts.size());
    for (const Shape& part : shape.parts) parts.push_back(type_of(part));
    return terms_.tuple_type(parts);
  }

  Term member(Term x, const std::string& subtype) {
    if (subtype == "Sign") return terms_.make(Op::Equal, {terms_.power(x, 2), terms_.integer(1)});
    const Op op = subtype == "posreal" ? Op::Greater : subtype == "nnreal" ? Op::GreaterEq : Op::NotEqual;
    return terms_.make(op, {x, terms_.integer(0)});
  }

  Term number(std::string text) {
    const std::size_t point = text.find('.');
    if (point == std::string::npos) return terms_.integer(mpz_class(text, 10));
    text.erase(point, 1);
    const mpz_class scale("1" + std::string(text.size() - point, '0'));
    return terms_.make(Op::Div, {terms_.integer(mpz_class(text, 10)), terms_.integer(scale)});
  }

  Term name(const std::string& text, const TermList& args, const Variables& variables) {
    if (variables.contains(text)) {
      require(args.empty());
      return variables.at(text);
    }
    require(functions_.contains(text));
    return terms_.call(functions_.at(text), args);
  }

  void bind(const Pattern& pattern, Term value, Variables& variables) {
    require(pattern.parts.empty() || pattern.parts.size() == value->type->parts.size());
    require(!pattern.declared || *pattern.declared == shape_of(value->type));
    if (pattern.parts.empty()) variables[pattern.name] = value;
    for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
      bind(pattern.parts[i], terms_.project(value, i), variables);
    }
  }

  Term let(const Expr& expr, Variables variables) {
    Term value = term(expr.args[0], variables);
    Term whole = terms_.variable("whole", value->type);
    bind(expr.pattern, whole, variables);
    return terms_.let({whole}, value, term(expr.args[1], variables));
  }

  Term term(const Expr& expr, const Variables& variables) {
    if (expr.form == Form::Let) return let(expr, variables);
    TermList args;
    for (const Expr& arg : expr.args) args.push_back(term(arg, variables));
    const auto plain = [&](Op op) { return terms_.make(op, args); };
    const auto on = [&](Type type, Op op) {
      require(args[0]->type == type);
      return plain(op);
    };
    const auto by_sign = [&](Term positive) {
      Term test = terms_.make(Op::GreaterEq, {args[0], terms_.integer(0)});
      return terms_.make(Op::If, {test, positive, terms_.make(Op::Neg, {positive})});
    };
    switch (expr.form) {
      case Form::Literal: return number(expr.text);
      case Form::True: return plain(Op::True);
      case Form::False: return plain(Op::False);
      case Form::Name: return name(expr.text, args, variables);
      case Form::Neg: return plain(Op::Neg);
      case Form::Add: return plain(Op::Add);
      case Form::Sub: return plain(Op::Sub);
      case Form::Mul: return plain(Op::Mul);
      case Form::Div: return plain(Op::Div);
      case Form::Sqrt: return plain(Op::Sqrt);
      case Form::Power: return terms_.power(args[0], expr.index);
      case Form::Min: return terms_.make(Op::If, {plain(Op::Less), args[0], args[1]});
      case Form::Max: return terms_.make(Op::If, {plain(Op::Less), args[1], args[0]});
      case Form::Abs: return by_sign(args[0]);
      case Form::Square: return terms_.power(args[0], 2);
      case Form::Sign: return by_sign(terms_.integer(1));
      case Form::Less: return plain(Op::Less);
      case Form::LessEq: return plain(Op::LessEq);
      case Form::Greater: return plain(Op::Greater);
      case Form::GreaterEq: return plain(Op::GreaterEq);
      case Form::Equal: return on(terms_.real(), Op::Equal);
      case Form::NotEqual: return on(terms_.real(), Op::NotEqual);
      case Form::Not: return plain(Op::Not);
      case Form::And: return plain(Op::And);
      case Form::Or: return plain(Op::Or);
      case Form::Implies: return plain(Op::Implies);
      case Form::Iff: return on(terms_.boolean(), Op::Equal);
      case Form::If: return plain(Op::If);
      case Form::Tuple: return plain(Op::Tuple);
      case Form::Project: return terms_.project(args[0], expr.index);
      case Form::Let: break;
    }
    throw std::logic_error("unknown form");
  }

  Terms& terms_;
  std::map<std::string, const Function*> functions_;
};

}  // namespace

Shape shape_of(Type type) {
  Shape shape{type->sort};
  for (Type part : type->parts) shape.parts.push_back(shape_of(part));
  return shape;
}

bool mentions(const Expr& expr, const std::string& name) {
  return expr.text == name || binds(expr.pattern, name) ||
         std::any_of(expr.args.begin(), expr.args.end(),
                     [&](const Expr& arg) { return mentions(arg, name); });
}

Expr substitute(Expr expr, const std::vector<std::string>& names, const std::vector<Expr>& values) {
  const auto found = std::find(names.begin(), names.end(), expr.text);
  if (found != names.end() && expr.args.empty()) return values[found - names.begin()];
  for (Expr& arg : expr.args) arg = substitute(std::move(arg), names, values);
  return expr;
}

std::vector<const Function*> lower(Terms& terms, const Program& program) {
  Lowering lowering(terms);
  std::vector<const Function*> functions;
  functions.reserve(program.definitions.size());
  for (const Definition& definition : program.definitions) functions.push_back(lowering.define(definition));
  return functions;
}

bool well_typed(const Program& program) {
  try {
    Terms terms;
    return !lower(terms, program).empty();
  } catch (const std::invalid_argument&) {
    return false;
  }
}

}  // namespace surd::random
