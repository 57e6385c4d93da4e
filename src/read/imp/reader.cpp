#include "read/imp/reader.hpp"

#include <fmt/core.h>

#include <utility>

#include "read/imp/expressions.hpp"

namespace surd::imp {
namespace {

using Kind = Statement::Kind;

constexpr std::size_t kMostDimensions = 16;

std::string type_text(Sort sort, std::size_t dimensions) {
  const char* element = sort == Sort::Real ? "real" : "integer";
  if (dimensions == 0) return fmt::format("{} {}", sort == Sort::Real ? "a" : "an", element);
  return fmt::format("an array of {}s with {} subscript{}", element, dimensions, dimensions == 1 ? "" : "s");
}

/// B0, B1 and so on name the basic blocks in a figure.
bool is_block_name(std::string_view name) {
  return name.size() > 1 && name[0] == 'B' &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

class ProgramParser {
 public:
  ProgramParser(Pool& pool, const SourcePtr& file, const Limits& limits)
      : pool_(pool),
        lexer_(file),
        parser_(pool, lexer_, limits,
                [this](const Token& name, bool primed, std::size_t subscripts) {
                  if (primed) fail(name, "a prime is for the target's variables in a witness");
                  return pool_.variable(resolve(name, subscripts));
                }),
        program_{file} {}

  Program parse() {
    program_.end_labels = statements(program_.body);
    if (lexer_.peek().kind != Token::Kind::End) lexer_.refuse("a statement");
    check_jumps();
    program_.declared = listed(declared_);
    program_.lists_outputs = outputs_.has_value();
    program_.outputs = outputs_ ? listed(*outputs_) : default_outputs(pool_, program_);
    sort_by_name(pool_, program_.outputs);
    program_.inputs = inputs_ ? listed(*inputs_) : default_inputs(pool_, program_);
    return std::move(program_);
  }

 private:
  struct Known {
    Sort sort = Sort::Int;
    std::size_t dimensions = 0;  ///< As declared; 0 leaves it to the first use.
    std::optional<VariableId> id{};
  };
  struct Mark {
    Token token;
    std::uint32_t loop;  ///< The id of the innermost `for` around it, or 0.
  };

  [[noreturn]] void fail(const Token& token, const std::string& message) const {
    throw Error(Fault::Input, lexer_.at(token), message);
  }

  VariableId resolve(const Token& name, std::size_t subscripts) {
    if (subscripts > kMostDimensions)
      throw Error(Fault::Limit, lexer_.at(name),
                  fmt::format("an array has {} subscripts at most", kMostDimensions));
    Known& known = known_[name.text];
    const auto dimensions = static_cast<std::uint32_t>(known.dimensions > 0 ? known.dimensions : subscripts);
    if (!known.id) known.id = pool_.find(std::string(name.text));
    if (!known.id) known.id = pool_.add({std::string(name.text), known.sort, dimensions});
    const VariableId id = known.id.value_or(0);
    if (pool_[id].sort != known.sort || pool_[id].dimensions != subscripts) {
      fail(name, fmt::format("{} is {} here, but {} elsewhere", name.text, type_text(known.sort, subscripts),
                             type_text(pool_[id].sort, pool_[id].dimensions)));
    }
    return id;
  }

  std::vector<VariableId> listed(const std::vector<Token>& names) {
    std::vector<VariableId> ids;
    VariableSet seen;
    for (const Token& name : names) {
      const auto known = known_.find(name.text);
      if (known == known_.end()) fail(name, fmt::format("the program has no variable {}", name.text));
      const std::optional<VariableId> id = known->second.id;
      ids.push_back(id ? *id : resolve(name, known->second.dimensions));
      if (seen.contains(ids.back())) fail(name, fmt::format("{} is listed twice", name.text));
      seen.insert(ids.back());
    }
    return ids;
  }

  void check_jumps() const {
    for (const Mark& jump : jumps_) {
      const auto label = labels_.find(jump.token.text);
      if (label == labels_.end()) fail(jump.token, fmt::format("there is no label {}", jump.token.text));
      std::uint32_t loop = jump.loop;
      while (loop != label->second && loop != 0) loop = outer_loops_.at(loop);
      if (loop != label->second) fail(jump.token, "a goto cannot lead into the body of a for loop");
    }
  }

  void end_statement() {
    if (!lexer_.accept(";") && !lexer_.peek().is("}") && lexer_.peek().kind != Token::Kind::End)
      lexer_.refuse("';'");
  }

  Statement begin(Kind kind) { return {.kind = kind, .id = pool_.statement_id(), .where = lexer_.here()}; }

  /// Labels, and the marks of a figure, which mean nothing.
  std::vector<std::string> labels() {
    std::vector<std::string> names;
    while (true) {
      const bool named = lexer_.peek().kind == Token::Kind::Name;
      const Token second = lexer_.peek_second();
      if (named && second.is(":")) {
        const Token label = lexer_.next();
        if (!labels_.emplace(label.text, loop_).second)
          fail(label, fmt::format("there is a label {} already", label.text));
        names.emplace_back(label.text);
        lexer_.next();
      } else if (named && is_block_name(lexer_.peek().text) && !second.is(":=") && !second.is("[") &&
                 !second.is(",")) {
        lexer_.next();
      } else if (lexer_.accept("****")) {
        lexer_.expect_name("the name of an assertion");
      } else {
        return names;
      }
    }
  }

  /// Returns the labels that follow the last statement.
  std::vector<std::string> statements(Block& block) {
    while (true) {
      std::vector<std::string> names = labels();
      if (lexer_.peek().is("}") || lexer_.peek().kind == Token::Kind::End) return names;
      statement(block, std::move(names));
    }
  }

  Block block() {
    const ExpressionParser::Nested nested(parser_);
    Block body;
    if (!lexer_.accept("{")) {
      statement(body, labels());
      return body;
    }
    if (std::vector<std::string> last = statements(body); !last.empty()) {
      body.push_back(begin(Kind::Skip));
      body.back().labels = std::move(last);
    }
    lexer_.expect("}");
    return body;
  }

  void statement(Block& into, std::vector<std::string> names) {
    const std::size_t first = into.size();
    const Token token = lexer_.peek();
    const Token second = lexer_.peek_second();
    if (token.is("int") || token.is("real")) {
      declaration(into);
    } else if ((token.text == "input" || token.text == "output") &&
               (second.kind == Token::Kind::Name || second.is(";"))) {
      interface(token.text == "input" ? inputs_ : outputs_);
    } else if (token.is("invariant")) {
      invariant(into);
    } else if (!lexer_.accept(";")) {
      into.push_back(token.is("if") ? branch() : token.is("while") || token.is("for") ? loop() : simple());
    }
    if (names.empty()) return;
    if (into.size() == first) into.push_back(begin(Kind::Skip));
    into[first].labels.insert(into[first].labels.begin(), names.begin(), names.end());
  }

  void declaration(Block& into) {
    const Sort sort = lexer_.next().is("real") ? Sort::Real : Sort::Int;
    do {
      Statement initial = begin(Kind::Assign);
      const Token name = lexer_.expect_name("the name of a variable");
      Known known{sort};
      for (; lexer_.accept("["); ++known.dimensions) lexer_.expect("]");
      if (!known_.emplace(name.text, known).second)
        fail(name, fmt::format("{} is declared or used before this", name.text));
      declared_.push_back(name);
      if (!lexer_.accept(":=") && !lexer_.accept("=")) continue;
      initial.assignments.push_back({resolve(name, 0), {}, parser_.value(sort)});
      into.push_back(std::move(initial));
    } while (lexer_.accept(","));
    end_statement();
  }

  void interface(std::optional<std::vector<Token>>& list) {
    lexer_.next();
    std::vector<Token> names = list.value_or(std::vector<Token>());
    if (!lexer_.peek().is(";")) {
      do {
        names.push_back(lexer_.expect_name("the name of a variable"));
      } while (lexer_.accept(","));
    }
    list = std::move(names);
    end_statement();
  }

  /// Before a loop it is the loop's, and elsewhere an assertion.
  void invariant(Block& into) {
    Statement assertion = begin(Kind::Assert);
    annotations(assertion);
    std::vector<std::string> names = labels();
    if (lexer_.peek().is("while") || lexer_.peek().is("for")) {
      into.push_back(loop(assertion.invariant, assertion.variant));
      into.back().labels = std::move(names);
      return;
    }
    if (!assertion.variant.empty()) lexer_.refuse("a loop after `decreases`");
    assertion.condition = std::exchange(assertion.invariant, nullptr);
    into.push_back(std::move(assertion));
    if (names.empty()) return;
    if (!lexer_.peek().is("}") && lexer_.peek().kind != Token::Kind::End)
      return statement(into, std::move(names));
    into.push_back(begin(Kind::Skip));
    into.back().labels = std::move(names);
  }

  void annotations(Statement& loop) {
    while (true) {
      if (lexer_.accept("invariant")) {
        Exprs parts = loop.invariant == nullptr ? Exprs() : conjuncts(loop.invariant);
        for (const Expr part : conjuncts(parser_.annotation())) parts.push_back(part);
        loop.invariant = pool_.all(parts);
      } else if (lexer_.accept("decreases")) {
        do {
          const Token start = lexer_.peek();
          loop.variant.push_back(parser_.value(Sort::Int));
          if (pool_.domain(loop.variant.back())->op != Op::True)
            fail(start, "a variant has to be defined everywhere");
        } while (lexer_.accept(","));
      } else {
        return;
      }
      lexer_.accept(";");
    }
  }

  Statement branch() {
    Statement result = begin(Kind::If);
    lexer_.next();
    result.condition = parser_.condition();
    lexer_.accept("then");
    result.body = block();
    if (lexer_.accept("else")) result.otherwise = block();
    return result;
  }

  Statement loop(Expr invariant = nullptr, const Exprs& variant = {}) {
    Statement result = begin(lexer_.peek().is("for") ? Kind::For : Kind::While);
    result.invariant = invariant;
    result.variant = variant;
    lexer_.next();
    if (result.kind == Kind::For) {
      range(result);
      indices_.insert(result.index);
      outer_loops_[result.id] = std::exchange(loop_, result.id);
    } else {
      result.condition = parser_.condition();
    }
    annotations(result);
    lexer_.accept("do");
    result.body = block();
    if (result.kind == Kind::For) {
      indices_.erase(result.index);
      loop_ = outer_loops_[result.id];
    }
    return result;
  }

  void range(Statement& loop) {
    const Token name = lexer_.expect_name("an index, as in `for i = 1 to n do`");
    loop.index = assignable(name, 0);
    if (pool_[loop.index].sort != Sort::Int) fail(name, "the index of a for loop has to be an integer");
    if (!lexer_.accept(":=")) lexer_.expect("=");
    loop.from = parser_.value(Sort::Int);
    lexer_.expect("to");
    loop.to = parser_.value(Sort::Int);
    const bool bracketed = lexer_.peek_second().is("by") && lexer_.accept("(");
    if (!lexer_.accept("by")) return;
    const Token start = lexer_.peek();
    const mpq_class* step = parser_.value(Sort::Int)->number;
    if (step == nullptr || *step == 0 || !step->get_num().fits_sint_p())
      fail(start, "the step of a for loop has to be a number of 32 bits other than 0");
    loop.step = step->get_num().get_si();
    if (bracketed) lexer_.expect(")");
  }

  VariableId assignable(const Token& name, std::size_t subscripts) {
    const VariableId id = resolve(name, subscripts);
    if (indices_.contains(id)) fail(name, fmt::format("{} is the index of a loop around this", name.text));
    return id;
  }

  Statement simple() {
    Statement result = begin(Kind::Skip);
    if (lexer_.accept("{")) {
      result.kind = Kind::Assert;
      result.condition = parser_.annotation();
      lexer_.expect("}");
      return result;
    }
    if (lexer_.peek().is("assume") || lexer_.peek().is("assert")) {
      result.kind = lexer_.next().is("assume") ? Kind::Assume : Kind::Assert;
      result.condition = parser_.annotation();
    } else if (lexer_.accept("goto")) {
      result.kind = Kind::Goto;
      jumps_.push_back({lexer_.expect_name("a label"), loop_});
      result.destination = jumps_.back().token.text;
    } else if (!lexer_.accept("skip")) {
      result.kind = Kind::Assign;
      result.assignments = assignments();
    }
    end_statement();
    return result;
  }

  std::vector<Assignment> assignments() {
    std::vector<Assignment> all;
    VariableSet seen;
    do {
      const Token name = lexer_.expect_name(all.empty() ? "a statement" : "a variable");
      const std::size_t empty = parser_.empty_subscripts();
      Exprs indices = empty == 0 ? parser_.subscripts() : Exprs();
      const VariableId id = assignable(name, empty + indices.size());
      if (seen.contains(id)) fail(name, fmt::format("{} is assigned twice at once", name.text));
      seen.insert(id);
      all.push_back({id, std::move(indices)});
    } while (lexer_.accept(","));
    lexer_.expect(":=");
    for (Assignment& one : all) {
      if (&one != all.data()) lexer_.expect(",");
      const Variable& variable = pool_[one.variable];
      one.value = one.indices.size() == variable.dimensions
                      ? parser_.value(variable.sort)
                      : parser_.elements(variable.sort, variable.dimensions);
    }
    return all;
  }

  Pool& pool_;
  Lexer lexer_;
  ExpressionParser parser_;
  Program program_;
  std::unordered_map<std::string_view, Known> known_;
  std::vector<Token> declared_;
  std::optional<std::vector<Token>> inputs_;
  std::optional<std::vector<Token>> outputs_;
  std::unordered_map<std::string_view, std::uint32_t> labels_;  ///< Each with the `for` around it.
  std::vector<Mark> jumps_;
  std::unordered_map<std::uint32_t, std::uint32_t> outer_loops_;
  std::uint32_t loop_ = 0;
  VariableSet indices_;
};

}  // namespace

Program read_program(Pool& pool, const SourcePtr& file, const Limits& limits) {
  return ProgramParser(pool, file, limits).parse();
}

Expr read_formula(Pool& pool, const SourcePtr& file, Sort sort, const Limits& limits) {
  Lexer lexer(file);
  ExpressionParser parser(pool, lexer, limits, [&](const Token& name, bool primed, std::size_t subscripts) {
    const std::optional<VariableId> id = pool.find(std::string(name.text));
    if (!id)
      throw Error(Fault::Input, lexer.at(name), fmt::format("the programs have no variable {}", name.text));
    if (pool[*id].dimensions != subscripts) {
      throw Error(Fault::Input, lexer.at(name),
                  fmt::format("{} is {}", name.text, type_text(pool[*id].sort, pool[*id].dimensions)));
    }
    return pool.variable(*id, primed);
  });
  const Expr formula = sort == Sort::Bool ? parser.annotation() : parser.value(sort);
  if (lexer.peek().kind != Token::Kind::End) lexer.refuse("the end");
  return formula;
}

}  // namespace surd::imp
