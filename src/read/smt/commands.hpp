#pragma once

#include <functional>

#include "read/smt/elaborator.hpp"

namespace surd::smt {

enum class Sort { Real, Integer, Boolean, Foreign };

struct Parameter {
  std::string_view name;
  Sort sort;
};

/// What the commands of both languages do. A language reads their syntax.
class CommandReader {
 public:
  CommandReader(Terms& terms, const SourcePtr& file, Solver solver, const Limits& limits);
  CommandReader(const CommandReader&) = delete;
  CommandReader& operator=(const CommandReader&) = delete;
  virtual ~CommandReader() = default;

  Script read();

 protected:
  using Kind = Script::Command::Kind;
  using Expressions = std::span<const Expression>;

  /// Fills in `current` from a list that starts with a symbol.
  virtual void read_command(const Expression& command) = 0;

  /// Fails with the form unless the command has from `least` to `most` operands.
  void expect(const Expression& command, std::size_t least, std::size_t most, std::string_view form) const;
  std::string_view name(const Expression& expression) const;
  Sort sort(const Expression& expression) const;
  void name_sort(std::string_view name, Sort meaning) { sorts_[name] = meaning; }

  void declare(std::string_view name, Sort result);
  void define(std::string_view name, const std::vector<Parameter>& parameters, Sort result,
              const Expression& body);
  void add_assertion(const Expression& formula, std::string_view label);
  void assume(Expressions assumptions);
  void show(Expressions values);
  /// A command that passes through. It must have no root and no quotient.
  void pass(const Expression& command);
  void push(std::uint64_t count);
  void pop(std::uint64_t count);
  void reset(bool declarations);

  Elaborator& elaborator() { return elaborator_; }

  Script::Command current;
  bool keeps_declarations = false;  ///< They outlast a pop.

 private:
  struct Frame {
    std::uint64_t level;  ///< Before the push.
    std::size_t mark;
  };

  Type type_of(Sort meaning) const;
  bool attempt(Expressions expressions, const std::function<void()>& work);
  void bind_foreign_labels(const Expression& expression);
  void add_labels(std::string_view own);
  void keep_macros(const Expression& expression);
  void note_symbols(const Expression& expression);

  const Limits& limits_;
  Script script_;
  Builder builder_;
  Elaborator elaborator_;
  std::unordered_map<std::string_view, Sort> sorts_;
  std::vector<Frame> frames_;
  std::unordered_map<std::size_t, const Expression*> macro_bodies_;
};

}  // namespace surd::smt
