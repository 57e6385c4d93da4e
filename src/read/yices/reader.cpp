#include "read/yices/reader.hpp"

#include <map>

#include "read/smt/commands.hpp"

namespace surd::smt {
namespace {

class YicesReader : public CommandReader {
 public:
  YicesReader(Terms& terms, const SourcePtr& file, const Limits& limits)
      : CommandReader(terms, file, Solver::Yices, limits) {
    name_sort("real", Sort::Real);
    name_sort("int", Sort::Integer);
    name_sort("bool", Sort::Boolean);
    keeps_declarations = true;
  }

 private:
  void read_command(const Expression& command) override {
    static const std::map<std::string_view, Kind> kPlain{{"check", Kind::Check},
                                                         {"show-model", Kind::ShowModel},
                                                         {"show-unsat-core", Kind::ShowCore},
                                                         {"show-unsat-assumptions", Kind::ShowAssumptions},
                                                         {"set-param", Kind::Setting},
                                                         {"set-timeout", Kind::Setting},
                                                         {"exit", Kind::Exit}};
    const std::string_view head = command.head();
    const Expressions operands = Expressions(command.items).subspan(1);
    if (const auto plain = kPlain.find(head); plain != kPlain.end()) {
      current.kind = plain->second;
    } else if (head == "assert") {
      expect(command, 1, 2, "formula [label]");
      add_assertion(operands[0], operands.size() == 2 ? name(operands[1]) : "");
    } else if (head == "define") {
      definition(command);
    } else if (head == "define-type") {
      type_definition(command);
    } else if (head == "check-assuming" || head == "eval") {
      head == "eval" ? show(operands) : assume(operands);
    } else if (head == "push" || head == "pop") {
      expect(command, 0, 0, "");
      head == "push" ? push(1) : pop(1);
    } else if (head == "reset") {
      reset(false);
    } else if (head == "echo" && operands.size() == 1) {
      current.kind = Kind::Echo;
      current.name = unescaped(operands[0].text);
    } else if (head == "include") {
      throw Error::unsupported(current.where, "surd does not follow 'include'; put the file's text here");
    } else {
      pass(command);
    }
  }

  void definition(const Expression& command) {
    constexpr std::string_view kForm = "name::type [term]";
    expect(command, 3, 4, kForm);
    const std::vector<Expression>& items = command.items;
    if (!items[2].is("::")) elaborator().fail(items[2], "expected '::'");
    const Expression& type = items[3];
    if (items.size() == 4) return declare(name(items[1]), sort(type));
    const Expression& value = items[4];
    if (type.head() != "->" || value.head() != "lambda") return define(name(items[1]), {}, sort(type), value);
    expect(value, 2, 2, "(name::type ...) term");
    const std::vector<Expression>& words = value.items[1].items;
    std::vector<Parameter> parameters;
    for (std::size_t i = 0; i < words.size(); i += 3) {
      if (i + 2 >= words.size() || !words[i + 1].is("::")) elaborator().fail(words[i], "expected name::type");
      parameters.push_back({name(words[i]), sort(words[i + 2])});
    }
    if (parameters.size() + 2 != type.items.size())
      elaborator().fail(value, "this function does not have as many parameters as its type");
    define(name(items[1]), parameters, sort(type.items.back()), value.items[2]);
  }

  void type_definition(const Expression& command) {
    expect(command, 1, 2, "name [type]");
    if (command.items.size() == 2) return;
    const Expression& type = command.items[2];
    name_sort(name(command.items[1]), sort(type));
    if (sort(type) != Sort::Foreign) current.kind = Kind::Setting;
    for (std::size_t i = 1; type.head() == "scalar" && i < type.items.size(); ++i)
      declare(name(type.items[i]), Sort::Foreign);
    pass(command);
  }

  static std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool escaped = text[i] == '\\' && i + 1 < text.size();
      const char c = text[escaped ? ++i : i];
      plain += escaped && c == 'n' ? '\n' : escaped && c == 't' ? '\t' : c;
    }
    return plain;
  }
};

}  // namespace
}  // namespace surd::smt

namespace surd {

Script read_yices(Terms& terms, const SourcePtr& file, const Limits& limits) {
  return smt::YicesReader(terms, file, limits).read();
}

}  // namespace surd
