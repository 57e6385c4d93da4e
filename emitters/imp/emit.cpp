#include "emitters/imp/emit.hpp"

#include <fmt/core.h>

#include <array>
#include <limits>

#include "emitters/common/text.hpp"

namespace surd::imp {
namespace {

using Kind = Statement::Kind;

constexpr std::size_t kMostIndent = 48;

/// The blank to break a long line at: outside brackets, and at the loosest operator, where it can be.
std::size_t gap_in(std::string_view content, std::size_t room) {
  constexpr std::array<std::string_view, 9> kLoosestFirst{" then ", " else ", " implies ", " or ", " and ",
                                                          " < ",    " > ",    " + ",       " - "};
  std::size_t best = content.find(' ', room);
  long best_cost = std::numeric_limits<long>::max();
  long depth = 0;
  for (std::size_t i = 1; i <= room; ++i) {
    depth += content[i - 1] == '(' || content[i - 1] == '['   ? 1
             : content[i - 1] == ')' || content[i - 1] == ']' ? -1
                                                              : 0;
    if (content[i] != ' ' || i < room / 4 || content.substr(i) == " {") continue;
    const auto here = [&](std::string_view word) { return content.substr(i).starts_with(word); };
    const bool after_item = content[i - 1] == ',' || content.substr(0, i).ends_with(":=");
    const long cost =
        depth * static_cast<long>(kLoosestFirst.size() + 1) +
        (after_item ? 0
                    : std::find_if(kLoosestFirst.begin(), kLoosestFirst.end(), here) - kLoosestFirst.begin());
    if (cost <= best_cost) std::tie(best, best_cost) = std::pair(i, cost);
  }
  return best;
}

class ProgramPrinter {
 public:
  explicit ProgramPrinter(Pool& pool) : pool_(pool) {}

  std::string print(const Program& program) {
    heading(program);
    block(program.body, 0);
    for (const std::string& label : program.end_labels) line(0, label + ":");
    return std::move(out_);
  }

 private:
  void line(std::size_t depth, std::string_view content) {
    const std::size_t first = std::min(2 * depth, kMostIndent);
    for (std::size_t indent = first;; indent = first + 4) {
      const std::size_t room = kLineWidth - indent;
      const std::size_t end = content.size() <= room ? std::string_view::npos : gap_in(content, room);
      out_.append(indent, ' ').append(content.substr(0, end)) += '\n';
      if (end == std::string_view::npos) return;
      content.remove_prefix(end + 1);
    }
  }

  std::string with_brackets(VariableId id) const {
    std::string name = pool_[id].name;
    for (std::size_t i = 0; i < pool_[id].dimensions; ++i) name += "[]";
    return name;
  }

  void list(const std::string& word, const std::vector<VariableId>& variables, bool brackets) {
    std::vector<std::string> names;
    names.reserve(variables.size());
    for (const VariableId id : variables) names.push_back(brackets ? with_brackets(id) : pool_[id].name);
    line(0, word + (names.empty() ? "" : " ") + join(names, ", ") + ";");
  }

  void heading(const Program& program) {
    Program written = program;
    const VariableSet shown =
        VariableSet(program.declared) | VariableSet(mentioned_variables(pool_, program.body));
    for (const VariableId id :
         ((VariableSet(program.inputs) | VariableSet(program.outputs)) - shown).members())
      written.declared.push_back(id);
    const std::vector<VariableId>& declared = written.declared;
    for (auto first = declared.begin(); first != declared.end();) {
      const Sort sort = pool_[*first].sort;
      const auto last =
          std::find_if(first, declared.end(), [&](VariableId id) { return pool_[id].sort != sort; });
      list(sort == Sort::Real ? "real" : "int", {first, last}, true);
      first = last;
    }
    if (default_inputs(pool_, written) != program.inputs) list("input", program.inputs, false);
    if (program.lists_outputs || default_outputs(pool_, written) != program.outputs)
      list("output", program.outputs, false);
  }

  std::string assignment_text(const Statement& statement) const {
    std::vector<std::string> places;
    std::vector<std::string> values;
    for (const Assignment& one : statement.assignments) {
      places.push_back(one.indices.empty() ? with_brackets(one.variable) : pool_[one.variable].name);
      for (const Expr index : one.indices) places.back() += "[" + text(index) + "]";
      values.push_back(text(one.value, true));
    }
    return join(places, ", ") + " := " + join(values, ", ") + ";";
  }

  void block(const Block& statements, std::size_t depth) {
    for (const Statement& one : statements) {
      std::string start;
      for (const std::string& label : one.labels) start += label + ": ";
      statement(one, start, depth);
    }
  }

  void statement(const Statement& one, const std::string& start, std::size_t depth) {
    switch (one.kind) {
      case Kind::Skip: return line(depth, start + "skip;");
      case Kind::Assign: return line(depth, start + assignment_text(one));
      case Kind::Goto: return line(depth, start + "goto " + one.destination + ";");
      case Kind::Assume: return line(depth, start + "assume " + text(one.condition) + ";");
      case Kind::Assert: return line(depth, start + "{" + text(one.condition) + "}");
      case Kind::If: return branch(one, start, depth);
      case Kind::While: return loop(one, start + "while (" + text(one.condition) + ")", depth);
      case Kind::For:
        return loop(one,
                    fmt::format("{}for {} = {} to {}{}", start, pool_[one.index].name, text(one.from),
                                text(one.to), one.step == 1 ? "" : fmt::format(" by {}", one.step)),
                    depth);
    }
  }

  void branch(const Statement& one, const std::string& start, std::size_t depth) {
    line(depth, start + "if (" + text(one.condition) + ") {");
    block(one.body, depth + 1);
    const Block& rest = one.otherwise;
    if (rest.size() == 1 && rest[0].kind == Kind::If && rest[0].labels.empty())
      return branch(rest[0], "} else ", depth);
    if (!rest.empty()) line(depth, "} else {");
    block(rest, depth + 1);
    line(depth, "}");
  }

  void loop(const Statement& one, const std::string& head, std::size_t depth) {
    const bool plain = one.invariant == nullptr && one.variant.empty();
    line(depth, head + (!plain ? "" : one.kind == Kind::For ? " do {" : " {"));
    if (one.invariant != nullptr) line(depth + 1, "invariant " + text(one.invariant));
    std::vector<std::string> parts;
    for (const Expr part : one.variant) parts.push_back(text(part));
    if (!parts.empty()) line(depth + 1, "decreases " + join(parts, ", "));
    if (!plain) line(depth, "do {");
    block(one.body, depth + 1);
    line(depth, "}");
  }

  Pool& pool_;
  std::string out_;
};

}  // namespace

std::string program_text(Pool& pool, const Program& program) {
  return ProgramPrinter(pool).print(program);
}

}  // namespace surd::imp
