#pragma once

#include "core/diagnostic.hpp"
#include "core/imp/expression.hpp"

namespace surd::imp {

struct Assignment {
  VariableId variable = 0;
  Exprs indices{};
  Expr value = nullptr;  ///< A Fill, if all elements of an array are assigned.
};

struct Statement;
using Block = std::vector<Statement>;

/// s ::= skip | x, a[e], b[], ... := e, e, ... | goto L | assume c | {c}
///     | if c then s... else s... | while c do s... | for i = e to e by n do s...
///
/// A loop may have an invariant, which holds before each of its tests, and a variant. The body of a `for`
/// does not assign its index, and no goto leads into it.
struct Statement {
  enum class Kind { Skip, Assign, Goto, Assume, Assert, If, While, For };

  Kind kind = Kind::Skip;
  std::uint32_t id = 0;  ///< A pass keeps it for the statement that takes this one's place.
  Location where{};
  std::vector<std::string> labels{};
  std::vector<Assignment> assignments{};  ///< At once, to different variables.
  std::string destination{};
  Expr condition = nullptr;
  VariableId index = 0;
  Expr from = nullptr;
  Expr to = nullptr;  ///< Evaluated at each test.
  long step = 1;
  Expr invariant = nullptr;
  Exprs variant{};  ///< Integers that fall, lexicographically, in each round.
  Block body{};
  Block otherwise{};

  bool is_loop() const { return kind == Kind::While || kind == Kind::For; }
};

struct Program {
  SourcePtr file{};
  std::vector<VariableId> declared{};
  std::vector<VariableId> inputs{};   ///< In the order of `surd eval`'s arguments.
  std::vector<VariableId> outputs{};  ///< What is observed at the end, by name.
  bool lists_outputs = false;         ///< The text has an `output` line.
  Block body{};
  std::vector<std::string> end_labels{};
};

using StatementVisitor = std::function<void(const Statement&)>;

/// In the order of the text, the statement itself first.
void for_each_statement(const Statement& statement, const StatementVisitor& visit);
void for_each_statement(const Block& block, const StatementVisitor& visit);
bool contains_kind(const Block& block, std::initializer_list<Statement::Kind> kinds);

/// Those of the statement itself, annotations included, without those of its blocks.
Exprs expressions_of(const Statement& statement);
/// Changes each of them.
void change_expressions(Statement& statement, const std::function<Expr(Expr)>& change);
/// The condition on which a loop goes on.
Expr loop_test(Pool& pool, const Statement& loop);

/// With the indices of loops.
VariableSet assigned_variables(const Statement& statement);
VariableSet assigned_variables(const Block& block);
/// Read or assigned, in the order in which they first occur.
std::vector<VariableId> mentioned_variables(Pool& pool, const Block& block);
/// Those that occur somewhere outside the loops of which they are the index.
VariableSet unbound_variables(Pool& pool, const Block& block);

/// What a program without an `output` line observes: all variables but mere loop indices.
std::vector<VariableId> default_outputs(Pool& pool, const Program& program);
/// What a program without an `input` line takes: the variables that it may read before it assigns them.
std::vector<VariableId> default_inputs(Pool& pool, const Program& program);
void sort_by_name(const Pool& pool, std::vector<VariableId>& variables);

}  // namespace surd::imp
