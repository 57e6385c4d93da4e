#include "eval/imp/inputs.hpp"

#include <fmt/core.h>

#include "eval/parse.hpp"

namespace surd::imp {
namespace {

class InputParser {
 public:
  InputParser(Pool& pool, const Program& program, std::string_view line, Location start, const Limits& limits)
      : pool_(pool), program_(program), line_(line), start_(std::move(start)), limits_(limits) {}

  Memory parse() {
    for (std::size_t unnamed = 0; !at_end(); accept(',')) {
      const char first = line_[offset_];
      if (std::isalpha(static_cast<unsigned char>(first)) != 0 || first == '_') {
        named();
      } else if (unnamed < program_.inputs.size()) {
        value(program_.inputs[unnamed++], {});
      } else {
        std::string names;
        for (const VariableId id : program_.inputs) names += (names.empty() ? "" : ", ") + pool_[id].name;
        fail(fmt::format("there are too many values; the program reads {}", names.empty() ? "none" : names));
      }
    }
    return std::move(memory_);
  }

 private:
  using Key = std::vector<mpz_class>;

  [[noreturn]] void fail(const std::string& message, Fault fault = Fault::Input) const {
    throw Error(fault, start_.file ? Location{start_.file, start_.offset + mark_} : Location(), message);
  }

  bool at_end() {
    mark_ = offset_ = std::min(line_.find_first_not_of(" \t", offset_), line_.size());
    return offset_ == line_.size();
  }

  bool accept(char symbol) {
    if (at_end() || line_[offset_] != symbol) return false;
    ++offset_;
    return true;
  }

  void expect(char symbol) {
    if (!accept(symbol)) fail(fmt::format("expected '{}' in the inputs, as in x=3 or a=[1,2]", symbol));
  }

  std::string_view word() {
    at_end();
    offset_ = std::min(line_.find_first_of(" \t,:=[]()", offset_), line_.size());
    return line_.substr(mark_, offset_ - mark_);
  }

  Real number(Sort sort) {
    const std::string_view written = word();
    Real result;
    try {
      result = parse_value(written, terms_.real(), limits_).number();
    } catch (const Error& error) {
      fail(error.what(), error.fault());
    }
    if (sort == Sort::Int && !result.is_integer())
      fail(fmt::format("expected an integer, but found {}", written));
    return result;
  }

  void subscripts(Key& key, char close) {
    do {
      key.push_back(number(Sort::Int).rational()->get_num());
    } while (accept(','));
    expect(close);
  }

  void named() {
    const std::string name(word());
    const std::optional<VariableId> id = pool_.find(name);
    if (!id) fail(fmt::format("the program has no variable {}", name));
    Key key;
    while (accept('[')) subscripts(key, ']');
    accept(':');
    expect('=');
    value(*id, key);
  }

  void value(VariableId id, const Key& key) {
    const Variable& variable = pool_[id];
    const bool list = accept('[');
    if (list ? key.size() >= variable.dimensions : key.size() != variable.dimensions)
      fail(fmt::format("{} takes {} subscript{}", variable.name, variable.dimensions,
                       variable.dimensions == 1 ? "" : "s"));
    Cells& cells = memory_[id];
    if (!list) {
      if (!cells.emplace(key, number(variable.sort)).second) fail(variable.name + " is given twice");
      return;
    }
    for (mpz_class next = 1; !accept(']'); accept(',')) {
      if (at_end()) expect(']');
      Key inner = key;
      const std::size_t mark = line_.find_first_of(",:[]", offset_);
      if (accept('(')) {
        subscripts(inner, ')');
        expect(':');
      } else if (mark != std::string_view::npos && line_[mark] == ':') {
        subscripts(inner, ':');
      } else {
        inner.push_back(next);
      }
      next = inner.back() + 1;
      value(id, inner);
    }
  }

  Pool& pool_;
  const Program& program_;
  std::string_view line_;
  Location start_;
  Limits limits_;
  Terms terms_;
  Memory memory_;
  std::size_t offset_ = 0;
  std::size_t mark_ = 0;  ///< Where the last word began.
};

}  // namespace

Memory parse_inputs(Pool& pool, const Program& program, std::string_view line, const Location& start,
                    const Limits& limits) {
  return InputParser(pool, program, line, start, limits).parse();
}

}  // namespace surd::imp
