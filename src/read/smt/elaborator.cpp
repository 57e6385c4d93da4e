#include "read/smt/elaborator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/rewrite.hpp"

namespace surd::smt {
namespace {

/// 2, 0.5 or (- 2), but not 0.
bool is_nonzero_literal(const Expression& expression) {
  if (expression.head() == "-" && expression.items.size() == 2)
    return is_nonzero_literal(expression.items[1]);
  const std::string_view digits = expression.text.substr(0, expression.text.find_first_of("eE/"));
  return expression.kind == Expression::Kind::Number &&
         digits.find_first_of("123456789") != std::string_view::npos;
}

bool is_natural_literal(const Expression& expression) {
  return expression.kind == Expression::Kind::Number &&
         expression.text.find_first_not_of("0123456789") == std::string_view::npos;
}

const char* sort_phrase(Type type) {
  return type->is_bool() ? "a Boolean" : "a number";
}

}  // namespace

Elaborator::Elaborator(Builder& builder, const Script& script)
    : builder_(builder),
      terms_(builder.terms),
      file_(script.theory.files.front()),
      yices_(script.solver == Solver::Yices) {}

void Elaborator::bind(std::string_view name, Meaning meaning) {
  meanings_[name].push_back(std::move(meaning));
  bound_.push_back(name);
}

void Elaborator::unbind_to(std::size_t mark) {
  for (; bound_.size() > mark; bound_.pop_back()) meanings_.at(bound_.back()).pop_back();
}

const Meaning* Elaborator::find(std::string_view name) const {
  const auto found = meanings_.find(name);
  return found == meanings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

/// A constant may have the name of an operator.
bool Elaborator::is_function(std::string_view name) const {
  const Meaning* meaning = find(name);
  return meaning != nullptr && (meaning->value == nullptr || !meaning->parameters.empty());
}

void Elaborator::fail(const Expression& expression, const std::string& message) const {
  throw Error(Fault::Input, place(expression), message);
}

const Expression* Elaborator::find_inexact(const Expression& expression) const {
  const std::vector<Expression>& items = expression.items;
  if (const Meaning* meaning = expression.is_symbol() ? find(expression.text) : nullptr)
    return meaning->inexact ? &expression : nullptr;
  const std::string_view head = items.size() > 1 && !is_function(expression.head()) ? expression.head() : "";
  if (head == "sqrt" || (head == "^" && !is_natural_literal(items.back())) ||
      (head == "/" && !std::all_of(items.begin() + 2, items.end(), is_nonzero_literal)))
    return &expression;
  for (const Expression& item : items) {
    if (const Expression* found = find_inexact(item)) return found;
  }
  return nullptr;
}

Term Elaborator::term(const Expression& expression, Type type) {
  builder_.where = place(expression);
  const std::string_view text = expression.text;
  const bool bits = !expression.is_symbol() && (text.starts_with("0b") || text.starts_with("0x"));
  if (bits || expression.kind == Expression::Kind::String)
    throw Error::unsupported(builder_.where, "this constant is outside real arithmetic");
  Term made = expression.is_list()     ? list(expression)
              : expression.is_symbol() ? symbol(expression, {})
                                       : builder_.literal(text);
  if (type != nullptr && made->type != type)
    fail(expression, fmt::format("expected {}, but this is {}", sort_phrase(type), sort_phrase(made->type)));
  notes.inexact = notes.inexact || !made->exact();
  return made;
}

Term Elaborator::symbol(const Expression& name, Operands operands) {
  const std::string_view text = name.text;
  const Meaning* found = find(text);
  if (found == nullptr) {
    if (text == "true" || text == "false") return terms_.truth(text == "true");
    // Not in the standard, but solvers take it.
    if (text.size() > 1 && text[0] == '-' && text[1] >= '0' && text[1] <= '9') return builder_.literal(text);
    const bool of_a_theory = text.starts_with('#') || text.find('.') != std::string_view::npos ||
                             text.starts_with("round") || (text.size() == 3 && text[0] == 'R');
    if (knows_all_names && (knows_all_operators || !of_a_theory))
      fail(name, fmt::format("'{}' is not declared", text));
  }
  if (found == nullptr || found->value == nullptr)
    throw Error::unsupported(place(name), fmt::format("'{}' is outside real arithmetic", text));
  const Meaning meaning = *found;
  if (operands.size() != meaning.parameters.size())
    fail(name,
         fmt::format("'{}' takes {} arguments, not {}", text, meaning.parameters.size(), operands.size()));
  notes.inexact = notes.inexact || meaning.inexact;
  if (operands.empty()) return meaning.value;
  TermList args;
  for (const Expression& operand : operands)
    args.push_back(term(operand, meaning.parameters[args.size()]->type));
  builder_.where = place(name);
  return builder_.checked(Substitution(terms_, meaning.parameters, args)(meaning.value));
}

Term Elaborator::list(const Expression& expression) {
  if (expression.items.size() < 2) fail(expression, "expected an operator and its operands");
  const Expression& head = expression.items[0];
  const Operands operands = Operands(expression.items).subspan(1);
  if (head.is_list()) throw Error::unsupported(place(head), "this operator is outside real arithmetic");
  if (!head.is_symbol()) fail(head, "expected an operator");
  if (head.is("let")) return let(expression);
  if (head.is("!") && !yices_) return annotated(expression);
  return is_function(head.text) ? symbol(head, operands) : operation(expression);
}

/// SMT-LIB binds all names at once, and Yices one after the other.
Term Elaborator::let(const Expression& expression) {
  if (expression.items.size() != 3 || expression.items[1].items.empty())
    fail(expression, "expected (let ((name term) ...) term)");
  const std::size_t outer = mark();
  std::vector<std::pair<std::string_view, Term>> waiting;
  for (const Expression& binding : expression.items[1].items) {
    if (binding.items.size() != 2 || !binding.items[0].is_symbol()) fail(binding, "expected (name term)");
    Term value = term(binding.items[1]);
    if (yices_) {
      bind(binding.head(), {value});
    } else {
      waiting.emplace_back(binding.head(), value);
    }
  }
  for (const auto& [name, value] : waiting) bind(name, {value});
  Term body = term(expression.items[2]);
  unbind_to(outer);
  return body;
}

Term Elaborator::annotated(const Expression& expression) {
  const std::vector<Expression>& items = expression.items;
  Term made = term(items[1]);
  for (std::size_t i = 2; i < items.size(); ++i) {
    if (!items[i].is(":named")) continue;
    if (i + 1 == items.size() || !items[i + 1].is_symbol()) fail(items[i], "expected a name after :named");
    notes.labels.emplace_back(items[i + 1].text, made);
  }
  return made;
}

}  // namespace surd::smt
