#include <fmt/core.h>

#include <stdexcept>

#include "random/program.hpp"

namespace surd::random {
namespace {

/// How tightly a text binds. Brackets are written only where they are needed, to try the readers' precedence.
enum Level { Open, Iff, Implies, Or, And, Not, Relation, Sum, Product, Minus, Power, Application, Atom };

struct Text {
  std::string text;
  Level level = Atom;

  std::string at(int needed) const { return level >= needed ? text : "(" + text + ")"; }
};

template <class Items, class Write>
std::string joined(const Items& items, const char* separator, Write write) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : separator) + write(item);
  return text;
}

Text infix(const Text& left, const char* symbol, const Text& right, Level level) {
  return {fmt::format("{} {} {}", left.at(level), symbol, right.at(level + 1)), level};
}

/// What the two languages write alike.
Text arithmetic(const Expr& expr, const std::vector<Text>& args) {
  switch (expr.form) {
    case Form::Literal: return {expr.text};
    case Form::Neg: return {"-" + args[0].at(Power), Minus};
    case Form::Add: return infix(args[0], "+", args[1], Sum);
    case Form::Sub: return infix(args[0], "-", args[1], Sum);
    case Form::Mul: return infix(args[0], "*", args[1], Product);
    case Form::Div: return infix(args[0], "/", args[1], Product);
    case Form::Power: return {fmt::format("{} ^ {}", args[0].at(Application), expr.index), Power};
    case Form::Tuple: return {"(" + joined(args, ", ", [](const Text& arg) { return arg.at(Iff); }) + ")"};
    default: throw std::logic_error("the language has no such form");
  }
}

std::string pvs_type(const Shape& shape) {
  if (shape.sort != Sort::Tuple) return shape.sort == Sort::Real ? "real" : "bool";
  return "[" + joined(shape.parts, ", ", pvs_type) + "]";
}

std::string pvs_pattern(const Pattern& pattern) {
  if (pattern.declared) return pattern.name + ": " + pvs_type(*pattern.declared);
  return pattern.parts.empty() ? pattern.name : "(" + joined(pattern.parts, ", ", pvs_pattern) + ")";
}

Text pvs(const Expr& expr) {
  std::vector<Text> args;
  args.reserve(expr.args.size());
  for (const Expr& arg : expr.args) args.push_back(pvs(arg));
  const bool other = expr.other_spelling;
  const auto applied = [&](const std::string& head) {
    return Text{head + "(" + joined(args, ", ", [](const Text& arg) { return arg.at(Iff); }) + ")"};
  };
  switch (expr.form) {
    case Form::True: return {other ? "true" : "TRUE"};
    case Form::False: return {other ? "false" : "FALSE"};
    case Form::Name: return args.empty() ? Text{expr.text} : applied(expr.text);
    case Form::Sqrt: return applied("sqrt");
    case Form::Min: return applied("min");
    case Form::Max: return applied("max");
    case Form::Abs: return applied("abs");
    case Form::Square: return applied("sq");
    case Form::Sign: return applied("sign");
    case Form::Less: return infix(args[0], "<", args[1], Relation);
    case Form::LessEq: return infix(args[0], "<=", args[1], Relation);
    case Form::Greater: return infix(args[0], ">", args[1], Relation);
    case Form::GreaterEq: return infix(args[0], ">=", args[1], Relation);
    case Form::Equal: return infix(args[0], "=", args[1], Relation);
    case Form::NotEqual: return infix(args[0], "/=", args[1], Relation);
    case Form::Not: return {(other ? "not " : "NOT ") + args[0].at(Not), Not};
    case Form::And: return {args[0].at(Not) + (other ? " & " : " AND ") + args[1].at(And), And};
    case Form::Or: return {args[0].at(And) + (other ? " or " : " OR ") + args[1].at(Or), Or};
    case Form::Implies:
      return {args[0].at(Or) + (other ? " => " : " IMPLIES ") + args[1].at(Implies), Implies};
    case Form::Iff:
      if (other) return {args[0].at(Atom) + " = " + args[1].at(Atom), Relation};
      return {args[0].at(Implies) + " IFF " + args[1].at(Iff), Iff};
    case Form::If: {
      const std::string rest =
          expr.args[2].form == Form::If && !other ? "ELS" + args[2].text : "ELSE " + args[2].text + " ENDIF";
      return {fmt::format("IF {} THEN {} {}", args[0].text, args[1].text, rest), Application};
    }
    case Form::Project:
      if (other) return applied(fmt::format("proj_{}", expr.index + 1));
      return {fmt::format("{}`{}", args[0].at(Atom), expr.index + 1)};
    case Form::Let: {
      const std::string rest =
          expr.args[1].form == Form::Let && !other ? "," + args[1].text.substr(3) : " IN " + args[1].text;
      return {fmt::format("LET {} = {}{}", pvs_pattern(expr.pattern), args[0].at(Iff), rest), Open};
    }
    default: return arithmetic(expr, args);
  }
}

std::string pvs_parameter(const Parameter& parameter) {
  std::string plain =
      parameter.name + ": " + (parameter.subtype.empty() ? pvs_type(parameter.shape) : parameter.subtype);
  if (!parameter.condition) return plain;
  const std::string bound = plain + " | " + pvs(*parameter.condition).text;
  return parameter.condition->other_spelling ? "(" + bound + ")" : parameter.name + ": {" + bound + "}";
}

std::string pvs_definition(const Definition& definition, const Function& function) {
  const std::string parameters = joined(definition.parameters, ", ", pvs_parameter);
  return fmt::format("  {}{}: {} =\n    {}\n\n", definition.name,
                     parameters.empty() ? "" : "(" + parameters + ")",
                     pvs_type(shape_of(function.body->type)), pvs(definition.body).text);
}

Text coq_type(Type type) {
  if (!type->is_tuple()) return {type->is_real() ? "R" : "bool"};
  return infix(coq_type(type->parts[0]), "*", coq_type(type->parts[1]), Product);
}

/// ((a, b), c) as (a, b, c).
std::string flattened(const std::string& pair, const std::string& last) {
  return pair.substr(0, pair.size() - 1) + ", " + last + ")";
}

std::string coq_pattern(const Pattern& pattern) {
  if (pattern.parts.empty()) return pattern.name;
  const std::string first = coq_pattern(pattern.parts[0]);
  const std::string second = coq_pattern(pattern.parts[1]);
  return pattern.parts[0].parts.empty() ? "(" + first + ", " + second + ")" : flattened(first, second);
}

const char* coq_decider(Form form) {
  switch (form) {
    case Form::Less: return "Rlt_dec";
    case Form::LessEq: return "Rle_dec";
    case Form::Greater: return "Rgt_dec";
    case Form::GreaterEq: return "Rge_dec";
    case Form::Equal:
    case Form::NotEqual: return "Req_EM_T";
    default: return nullptr;
  }
}

Text coq(const Expr& expr);

Text coq_if(const Expr& test, Text yes, Text no, bool as_match) {
  const char* decider = coq_decider(test.form);
  if (test.form == Form::NotEqual) std::swap(yes, no);
  const std::string head = decider == nullptr ? coq(test).at(Iff)
                                              : fmt::format("{} {} {}", decider, coq(test.args[0]).at(Atom),
                                                            coq(test.args[1]).at(Atom));
  if (!as_match) return {fmt::format("if {} then {} else {}", head, yes.text, no.text), Open};
  return {fmt::format("match {} with {} => {} | {} => {} end", head, decider != nullptr ? "left _" : "true",
                      yes.text, decider != nullptr ? "right _" : "false", no.text),
          Application};
}

Text coq(const Expr& expr) {
  const bool other = expr.other_spelling;
  if (coq_decider(expr.form) != nullptr) return coq_if(expr, {"true"}, {"false"}, false);
  if (expr.form == Form::If) return coq_if(expr.args[0], coq(expr.args[1]), coq(expr.args[2]), other);
  std::vector<Text> args;
  args.reserve(expr.args.size());
  for (const Expr& arg : expr.args) args.push_back(coq(arg));
  const auto applied = [&](const std::string& head) {
    return Text{head + " " + joined(args, " ", [](const Text& arg) { return arg.at(Atom); }), Application};
  };
  const auto connective = [&](const char* symbol) {
    return Text{fmt::format("({} {} {})%bool", args[0].at(Application), symbol, args[1].at(Application))};
  };
  switch (expr.form) {
    case Form::True: return {"true"};
    case Form::False: return {"false"};
    case Form::Name: return args.empty() ? Text{expr.text} : applied(expr.text);
    case Form::Sqrt: return applied("sqrt");
    case Form::Min: return applied("Rmin");
    case Form::Max: return applied("Rmax");
    case Form::Abs: return applied("Rabs");
    case Form::Square: return applied("Rsqr");
    case Form::Not: return applied("negb");
    case Form::And: return other ? applied("andb") : connective("&&");
    case Form::Or: return other ? applied("orb") : connective("||");
    case Form::Implies: return applied("implb");
    case Form::Iff: return applied("Bool.eqb");
    case Form::Project: return applied(expr.index == 0 ? "fst" : "snd");
    case Form::Let: {
      const std::vector<Pattern>& parts = expr.pattern.parts;
      const bool quoted = !parts.empty() && (other || !parts[0].parts.empty() || !parts[1].parts.empty());
      return {fmt::format("let {}{} := {} in {}", quoted ? "'" : "", coq_pattern(expr.pattern), args[0].text,
                          args[1].text),
              Open};
    }
    default: break;
  }
  if (expr.form == Form::Tuple && expr.args[0].form == Form::Tuple && !other) {
    return {flattened(args[0].text, args[1].at(Iff))};
  }
  if (expr.form == Form::Div && other) {
    return infix(args[0], "*", {"/ " + args[1].at(Power), Minus}, Product);
  }
  return arithmetic(expr, args);
}

std::string coq_definition(const Definition& definition, const Function& function) {
  std::string text = "Definition " + definition.name;
  for (Term parameter : function.parameters) {
    text += fmt::format(" ({} : {})", *parameter->name, coq_type(parameter->type).text);
  }
  return fmt::format("{} : {} :=\n  {}.\n\n", text, coq_type(function.body->type).text,
                     coq(definition.body).text);
}

}  // namespace

std::string source_text(const Program& program, const std::string& name) {
  Terms terms;
  const std::vector<const Function*> functions = lower(terms, program);
  const auto write = program.language == Language::Pvs ? pvs_definition : coq_definition;
  std::string text;
  for (std::size_t i = 0; i < functions.size(); ++i) text += write(program.definitions[i], *functions[i]);
  if (program.language == Language::Coq) return "Require Import Reals.\nOpen Scope R_scope.\n\n" + text;
  return fmt::format("{0}: THEORY\nBEGIN\n  IMPORTING reals@sqrt\n\n{1}END {0}\n", name, text);
}

std::string file_name(const Program& program, const std::string& name) {
  return name + (program.language == Language::Pvs ? ".pvs" : ".v");
}

}  // namespace surd::random
