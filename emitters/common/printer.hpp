#pragma once

#include "core/theory.hpp"
#include "emitters/common/names.hpp"
#include "emitters/common/text.hpp"

namespace surd {

/// Prints the terms of one definition or lemma. It owns the local names, and lays out lets and branches; a
/// language fills in the rest.
class Printer {
 public:
  /// How tightly a context binds. A term that binds less is put in brackets.
  enum Level { kAny, kLogic, kComparison, kSum, kProduct, kPrefix, kApplication, kAtom };

  explicit Printer(const Names& globals) : names(&globals) {}
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  /// The name of a variable, which it gets on first use.
  const std::string& name(Term variable);
  /// From now on the term is written as `text`.
  void abbreviate(Term term, std::string text) { written_[term] = std::move(text); }
  bool abbreviated(Term term) const { return written_.contains(term); }

  /// On one line.
  std::string expression(Term term, Level level = kAny);
  std::vector<std::string> expressions(const TermList& terms, Level level = kAny);
  /// The same, even if the term itself has an abbreviation.
  std::string spelled_out(Term term, Level level = kAny);
  /// On as many lines as its lets and branches need.
  void block(Text& text, std::size_t indent, Term term);

  Names names;

 protected:
  /// The words of lets and branches.
  struct Keywords {
    std::string_view let, be, in, if_word, then_word, else_if, else_word, end_if;
  };

  void write(Term term, Level level);
  void write_list(const TermList& terms, std::string_view separator, Level level = kAny);
  void write_infix(Term term, std::string_view symbol, Level left, Level right);
  /// Numbers, arithmetic, lets and branches; false for any other term.
  bool write_common(Term term);

  /// `opening` and the value, on one line if they fit.
  void write_arm(Text& text, std::size_t indent, const std::string& opening, Term value);

  virtual const Keywords& keywords() const = 0;
  virtual std::string pattern(const std::vector<std::string>& variables) const = 0;
  virtual std::string let_pattern(Term let);
  /// Whether a branch is written in a way of the language's own, and then that on several lines.
  virtual bool is_match(Term /*branch*/) const { return false; }
  virtual void match_block(Text& /*text*/, std::size_t /*indent*/, Term /*branch*/) {}
  virtual Level level_of(Term term) const = 0;
  /// Without brackets around it.
  virtual void write_bare(Term term) = 0;

  std::string out;
  int tuple_branches = 0;  ///< How many branches that give a tuple are around what is being written.

 private:
  std::string let_head(Term let);
  bool fits(Term term, std::size_t used, std::string& line);
  void branches(Text& text, std::size_t indent, Term term);

  std::unordered_map<Term, std::string> written_;
};

}  // namespace surd
