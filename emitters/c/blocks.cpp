#include "emitters/c/blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace surd::c {
namespace {

class BlockWriter {
 public:
  using Position = std::vector<Statement>::const_iterator;

  explicit BlockWriter(const std::function<std::string(fixed::Ref)>& condition) : condition_(condition) {}

  /// The first `known` parts of each guard hold here.
  void write(Position next, Position end, std::size_t known, const std::string& indent) {
    while (next != end) {
      if (next->guard.size() == known) {
        text += indent + (next++)->text + "\n";
        continue;
      }
      const fixed::Ref literal = next->guard[known];
      const auto middle = run_end(next, end, known, literal);
      const auto last = run_end(middle, end, known, -literal);
      std::string test = condition_(literal);
      std::size_t shared = known + 1;
      while (last == middle && shared < next->guard.size() &&
             run_end(next, middle, shared, next->guard[shared]) == middle) {
        test += " && " + condition_(next->guard[shared++]);
      }
      text += fmt::format("{}if ({}) {{\n", indent, test);
      write(next, middle, shared, indent + "  ");
      if (last != middle) text += indent + "} else {\n";
      write(middle, last, shared, indent + "  ");
      text += indent + "}\n";
      next = last;
    }
  }

  std::string text;

 private:
  static Position run_end(Position first, Position end, std::size_t part, fixed::Ref literal) {
    return std::find_if(first, end, [&](const Statement& statement) {
      return statement.guard.size() <= part || statement.guard[part] != literal;
    });
  }

  const std::function<std::string(fixed::Ref)>& condition_;
};

}  // namespace

std::string blocks(const std::vector<Statement>& statements,
                   const std::function<std::string(fixed::Ref)>& condition) {
  BlockWriter writer(condition);
  writer.write(statements.begin(), statements.end(), 0, "  ");
  return std::move(writer.text);
}

std::string double_literal(double value) {
  if (value == std::numeric_limits<double>::max()) return "DBL_MAX";
  return value == std::floor(value) && std::abs(value) < 1e15 ? fmt::format("{:.1f}", value)
                                                              : fmt::format("{:a}", value);
}

}  // namespace surd::c
