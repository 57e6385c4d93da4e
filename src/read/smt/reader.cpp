#include "read/smt/reader.hpp"

#include <charconv>
#include <map>

#include "read/smt/commands.hpp"

namespace surd::smt {
namespace {

class SmtLibReader : public CommandReader {
 public:
  SmtLibReader(Terms& terms, const SourcePtr& file, const Limits& limits)
      : CommandReader(terms, file, Solver::SmtLib, limits) {
    name_sort("Real", Sort::Real);
    name_sort("Int", Sort::Integer);
    name_sort("Bool", Sort::Boolean);
  }

 private:
  void read_command(const Expression& command) override {
    static const std::map<std::string_view, Kind> kPlain{{"check-sat", Kind::Check},
                                                         {"get-model", Kind::ShowModel},
                                                         {"get-unsat-core", Kind::ShowCore},
                                                         {"get-unsat-assumptions", Kind::ShowAssumptions},
                                                         {"exit", Kind::Exit}};
    const std::string_view head = command.head();
    const std::vector<Expression>& items = command.items;
    if (const auto plain = kPlain.find(head); plain != kPlain.end() && items.size() == 1) {
      current.kind = plain->second;
    } else if (head == "assert") {
      expect(command, 1, 1, "formula");
      add_assertion(items[1], "");
    } else if (head == "check-sat-assuming" || head == "get-value") {
      expect(command, 1, 1, "(term ...)");
      head == "get-value" ? show(list(items[1])) : assume(list(items[1]));
    } else if (head == "push" || head == "pop") {
      head == "push" ? push(levels(command)) : pop(levels(command));
    } else if (head == "reset" || head == "reset-assertions") {
      reset(head == "reset");
      keeps_declarations = keeps_declarations && head != "reset";
    } else if (head == "echo" && items.size() == 2) {
      current.kind = Kind::Echo;
      current.name = unquoted(items[1].text);
    } else if (head.starts_with("set-")) {
      setting(command);
    } else if (!declaration(command)) {
      pass(command);
      if (head.starts_with("de") && head != "declare-sort") elaborator().knows_all_names = false;
    }
  }

  bool declaration(const Expression& command) {
    const std::string_view head = command.head();
    const std::vector<Expression>& items = command.items;
    if (head == "declare-const") {
      expect(command, 2, 2, "name sort");
      declare(name(items[1]), sort(items[2]));
    } else if (head == "declare-fun") {
      expect(command, 3, 3, "name (sort ...) sort");
      declare(name(items[1]), list(items[2]).empty() ? sort(items[3]) : Sort::Foreign);
    } else if (head == "define-const") {
      expect(command, 3, 3, "name sort term");
      define(name(items[1]), {}, sort(items[2]), items[3]);
    } else if (head == "define-fun") {
      expect(command, 4, 4, "name ((name sort) ...) sort term");
      define(name(items[1]), parameters(items[2]), sort(items[3]), items[4]);
    } else if (head == "define-sort") {
      expect(command, 3, 3, "name (name ...) sort");
      const Sort meaning = list(items[2]).empty() ? sort(items[3]) : Sort::Foreign;
      name_sort(name(items[1]), meaning);
      if (meaning != Sort::Foreign) current.kind = Kind::Setting;
    } else {
      return false;
    }
    return true;
  }

  void setting(const Expression& command) {
    current.kind = Kind::Setting;
    const std::vector<Expression>& items = command.items;
    if (command.head() == "set-logic") {
      expect(command, 1, 1, "name");
      elaborator().knows_all_operators = items[1].is("QF_NRA") || items[1].is("QF_LRA");
    } else if (items.size() == 3 && (items[1].is(":global-declarations") || items[1].is(":global-decls"))) {
      keeps_declarations = items[2].is("true");
    }
  }

  Expressions list(const Expression& expression) {
    if (!expression.is_list()) elaborator().fail(expression, "expected a list in brackets");
    return expression.items;
  }

  std::vector<Parameter> parameters(const Expression& expression) {
    std::vector<Parameter> all;
    for (const Expression& one : list(expression)) {
      if (one.items.size() != 2) elaborator().fail(one, "expected (name sort)");
      all.push_back({name(one.items[0]), sort(one.items[1])});
    }
    return all;
  }

  std::uint64_t levels(const Expression& command) {
    expect(command, 0, 1, "count");
    if (command.items.size() == 1) return 1;
    const std::string_view digits = command.items[1].text;
    std::uint16_t count = 0;
    const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), count);
    if (failure != std::errc() || end != digits.end())
      elaborator().fail(command.items[1], "expected a count from 0 to 65535");
    return count;
  }

  static std::string unquoted(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); i += text[i] == '"' ? 2 : 1) plain += text[i];
    return plain + '\n';
  }
};

}  // namespace
}  // namespace surd::smt

namespace surd {

Script read_smtlib(Terms& terms, const SourcePtr& file, const Limits& limits) {
  return smt::SmtLibReader(terms, file, limits).read();
}

}  // namespace surd
