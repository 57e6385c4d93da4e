#include "read/smt/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/limits.hpp"

namespace surd::smt {
namespace {

class Scanner {
 public:
  Scanner(const SourcePtr& file, Solver solver)
      : file_(file), text_(file->text()), yices_(solver == Solver::Yices) {}

  std::vector<Expression> read(const Limits& limits) {
    std::vector<Expression> open(1);
    while (skip_blanks()) {
      if (text_[at_] == '(') {
        if (open.size() > limits.nesting) throw past_nesting({file_, at_}, limits);
        open.push_back({.begin = at_++});
      } else if (text_[at_] == ')') {
        if (open.size() == 1) fail(at_, "this bracket closes nothing");
        Expression list = std::move(open.back());
        list.end = ++at_;
        open.pop_back();
        open.back().items.push_back(std::move(list));
      } else {
        open.back().items.push_back(atom());
      }
    }
    if (open.size() > 1) fail(open[1].begin, "this bracket is never closed");
    return std::move(open[0].items);
  }

 private:
  using Kind = Expression::Kind;

  [[noreturn]] void fail(std::size_t offset, const std::string& message) const {
    throw Error(Fault::Input, {file_, offset}, message);
  }

  /// False at the end of the text.
  bool skip_blanks() {
    while ((at_ = text_.find_first_not_of(" \t\r\n", at_)) != std::string_view::npos) {
      if (text_[at_] != ';') return true;
      at_ = text_.find('\n', at_);
    }
    return false;
  }

  /// Takes the text up to `end`. A `margin` at each side is not part of the atom.
  Expression take(Kind kind, std::size_t end, std::size_t margin = 0) {
    const std::size_t begin = std::exchange(at_, end);
    return {kind, text_.substr(begin + margin, end - begin - 2 * margin), begin, end};
  }

  Expression atom() {
    if (text_[at_] == '"') return string();
    if (text_[at_] == '|' && !yices_) {
      const std::size_t close = text_.find('|', at_ + 1);
      if (close == std::string_view::npos) fail(at_, "this bar is never closed");
      return take(Kind::Symbol, close + 1, 1);
    }
    if (yices_ && text_[at_] == ':') {
      if (!text_.substr(at_).starts_with("::")) fail(at_, "expected '::'");
      return take(Kind::Symbol, at_ + 2);
    }
    const std::size_t end =
        std::min(text_.find_first_of(yices_ ? " \t\r\n();\":" : " \t\r\n();\"|", at_), text_.size());
    for (std::size_t i = at_; i < end; ++i) {
      const auto byte = static_cast<unsigned char>(text_[i]);
      if (byte < ' ' || byte == 0x7FU) fail(i, fmt::format("unexpected byte 0x{:02X}", byte));
    }
    const std::size_t first = at_ + (yices_ && (text_[at_] == '-' || text_[at_] == '+') ? 1 : 0);
    return take(first < end && text_[first] >= '0' && text_[first] <= '9' ? Kind::Number : Kind::Symbol, end);
  }

  /// SMT-LIB doubles a quote, and Yices puts a backslash before it.
  Expression string() {
    for (std::size_t i = at_ + 1; i < text_.size(); ++i) {
      if (yices_ ? text_[i] == '\\' : text_.substr(i).starts_with("\"\"")) {
        ++i;
      } else if (text_[i] == '"') {
        return take(Kind::String, i + 1, 1);
      }
    }
    fail(at_, "this string is never closed");
  }

  const SourcePtr& file_;
  std::string_view text_;
  bool yices_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Expression> parse_expressions(const SourcePtr& file, Solver solver, const Limits& limits) {
  return Scanner(file, solver).read(limits);
}

}  // namespace surd::smt
