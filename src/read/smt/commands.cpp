#include "read/smt/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/smt/tests.hpp"

namespace surd::smt {
namespace {

Script empty_script(const SourcePtr& file, Solver solver) {
  Script script;
  script.solver = solver;
  script.theory.name = file->stem();
  script.theory.language = Language::Coq;
  script.theory.files = {file};
  return script;
}

}  // namespace

CommandReader::CommandReader(Terms& terms, const SourcePtr& file, Solver solver, const Limits& limits)
    : limits_(limits),
      script_(empty_script(file, solver)),
      builder_(terms, script_, limits),
      elaborator_(builder_, script_) {}

Script CommandReader::read() {
  const SourcePtr file = script_.theory.files.front();
  const std::string_view text = file->text();
  const std::vector<Expression> commands = parse_expressions(file, script_.solver, limits_);
  std::size_t end = 0;
  for (const Expression& command : commands) {
    if (command.head().empty()) elaborator_.fail(command, "expected a command in brackets");
    note_symbols(command);
    current = {.where = elaborator_.place(command),
               .lead = text.substr(end, command.begin - end),
               .text = text.substr(command.begin, command.end - command.begin),
               .level = current.level};
    end = command.end;
    read_command(command);
    script_.commands.push_back(current);
  }
  script_.tail = text.substr(end);
  separate_tests(builder_, script_, elaborator_.places());
  return std::move(script_);
}

void CommandReader::note_symbols(const Expression& expression) {
  if (expression.is_symbol()) script_.symbols.emplace(expression.text);
  for (const Expression& item : expression.items) note_symbols(item);
}

void CommandReader::expect(const Expression& command, std::size_t least, std::size_t most,
                           std::string_view form) const {
  if (command.items.size() - 1 < least || command.items.size() - 1 > most)
    elaborator_.fail(command,
                     fmt::format("expected ({}{}{})", command.head(), form.empty() ? "" : " ", form));
}

std::string_view CommandReader::name(const Expression& expression) const {
  if (!expression.is_symbol()) elaborator_.fail(expression, "expected a name");
  return expression.text;
}

Sort CommandReader::sort(const Expression& expression) const {
  const auto found = expression.is_symbol() ? sorts_.find(expression.text) : sorts_.end();
  return found == sorts_.end() ? Sort::Foreign : found->second;
}

Type CommandReader::type_of(Sort meaning) const {
  return meaning == Sort::Boolean ? builder_.terms.boolean() : builder_.terms.real();
}

/// Elaborates. What is outside real arithmetic may pass through unread, unless it has a root or a quotient.
bool CommandReader::attempt(Expressions expressions, const std::function<void()>& work) {
  const std::size_t outer = elaborator_.mark();
  elaborator_.start();
  try {
    work();
    elaborator_.unbind_to(outer);
    current.rewritten = elaborator_.notes.inexact;
    return true;
  } catch (const Error& error) {
    if (!error.is_unsupported()) throw;
    elaborator_.unbind_to(outer);
    for (const Expression& expression : expressions) {
      const Expression* inexact = elaborator_.find_inexact(expression);
      if (inexact == nullptr) continue;
      throw Error::unsupported(
          error.where(), fmt::format("{}, so surd cannot remove the root or quotient at {}", error.what(),
                                     elaborator_.place(*inexact).text()));
    }
    for (const Expression& expression : expressions) bind_foreign_labels(expression);
    current.kind = Kind::Foreign;
    current.terms.clear();
    return false;
  }
}

void CommandReader::bind_foreign_labels(const Expression& expression) {
  const std::vector<Expression>& items = expression.items;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0 && items[i - 1].is(":named")) elaborator_.bind(items[i].text, {});
    bind_foreign_labels(items[i]);
  }
}

/// A label inside a term becomes a definition before its command.
void CommandReader::add_labels(std::string_view own) {
  for (const auto& [label, term] : elaborator_.notes.labels) {
    const bool kept = term->exact() || term->type->is_bool();
    elaborator_.bind(label, {term, {}, !term->exact()});
    if (label == own || !kept) continue;
    script_.commands.push_back({.kind = Kind::Define,
                                .where = current.where,
                                .lead = std::exchange(current.lead, ""),
                                .rewritten = current.rewritten,
                                .name = std::string(label),
                                .terms = {term},
                                .integer = !current.rewritten && !term->type->is_bool(),  // It may be.
                                .level = current.level});
  }
}

void CommandReader::declare(std::string_view name, Sort result) {
  if (result == Sort::Foreign) return elaborator_.bind(name, {});
  current.kind = Kind::Declare;
  current.integer = result == Sort::Integer;
  current.terms = {builder_.terms.variable(std::string(name), type_of(result))};
  elaborator_.bind(name, {current.terms[0]});
}

void CommandReader::define(std::string_view name, const std::vector<Parameter>& parameters, Sort result,
                           const Expression& body) {
  Meaning meaning;
  const bool read = attempt({&body, 1}, [&] {
    const auto foreign = [](const Parameter& parameter) { return parameter.sort == Sort::Foreign; };
    if (result == Sort::Foreign || std::any_of(parameters.begin(), parameters.end(), foreign))
      throw Error::unsupported(current.where, "a sort of this definition is outside real arithmetic");
    for (const Parameter& parameter : parameters) {
      meaning.parameters.push_back(
          builder_.terms.variable(std::string(parameter.name), type_of(parameter.sort)));
      elaborator_.bind(parameter.name, {meaning.parameters.back()});
    }
    meaning.value = elaborator_.term(body, type_of(result));
  });
  if (!read) return elaborator_.bind(name, {});
  if (parameters.empty()) add_labels("");
  meaning.inexact = current.rewritten;
  current.name = name;
  current.integer = result == Sort::Integer;
  if (parameters.empty() && (meaning.value->exact() || result == Sort::Boolean)) {
    current.kind = Kind::Define;
    current.terms = {meaning.value};
  } else {
    current.kind = Kind::Macro;
    meaning.command = script_.commands.size();
    macro_bodies_[script_.commands.size()] = &body;
  }
  elaborator_.bind(name, std::move(meaning));
}

void CommandReader::add_assertion(const Expression& formula, std::string_view label) {
  if (!attempt({&formula, 1}, [&] { current.terms = {elaborator_.term(formula, type_of(Sort::Boolean))}; }))
    return;
  const auto& labels = elaborator_.notes.labels;
  if (formula.head() == "!" && !labels.empty() && labels.back().second == current.terms[0])
    label = labels.back().first;
  add_labels(label);
  current.kind = Kind::Assert;
  current.name = label;
}

void CommandReader::assume(Expressions assumptions) {
  const bool read = attempt(assumptions, [&] {
    for (const Expression& one : assumptions)
      current.terms.push_back(elaborator_.term(one, type_of(Sort::Boolean)));
  });
  if (!read) return;
  add_labels("");
  current.kind = Kind::Assume;
}

/// The definitions that a question about the model names have to stay, as they are.
void CommandReader::keep_macros(const Expression& expression) {
  for (const Expression& item : expression.items) keep_macros(item);
  const Meaning* meaning = expression.is_symbol() ? elaborator_.find(expression.text) : nullptr;
  if (meaning == nullptr || !meaning->command) return;
  const std::size_t macro = *meaning->command;
  if (std::exchange(script_.commands[macro].rewritten, false)) keep_macros(*macro_bodies_.at(macro));
}

void CommandReader::show(Expressions values) {
  for (const Expression& value : values) keep_macros(value);
  attempt({}, [&] {
    for (const Expression& value : values) current.terms.push_back(elaborator_.term(value));
  });
  if (std::exchange(current.rewritten, false)) current.terms.clear();
  current.kind = Kind::Show;
}

void CommandReader::pass(const Expression& command) {
  if (const Expression* inexact = elaborator_.find_inexact(command)) {
    throw Error::unsupported(
        elaborator_.place(*inexact),
        fmt::format("surd cannot remove a root or a quotient from '{}'", command.head()));
  }
}

void CommandReader::push(std::uint64_t count) {
  current.kind = Kind::Push;
  if (count > 0) frames_.push_back({current.level, elaborator_.mark()});
  current.level += count;
}

void CommandReader::pop(std::uint64_t count) {
  if (count > current.level) throw Error(Fault::Input, current.where, "this pops more than was pushed");
  current.kind = Kind::Pop;
  if (count == 0) return;
  current.level -= count;
  while (frames_.back().level > current.level) frames_.pop_back();
  if (!keeps_declarations) elaborator_.unbind_to(frames_.back().mark);
  if (frames_.back().level == current.level) frames_.pop_back();
}

void CommandReader::reset(bool declarations) {
  pop(current.level);
  current.kind = declarations ? Kind::Reset : Kind::ResetAssertions;
  if (declarations) elaborator_.unbind_to(0);
}

}  // namespace surd::smt
