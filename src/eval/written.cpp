#include "eval/written.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace surd::written {
namespace {

constexpr std::size_t kLongestQuote = 40;

bool is_blank(char c) {
  return std::isspace(static_cast<unsigned char>(c)) != 0;
}

class Scanner {
 public:
  Scanner(std::string_view text, bool constructors, const Context& context, const Limits& limits)
      : text_(text), constructors_(constructors), context_(context), limits_(limits) {}

  Item single() {
    skip_blanks();
    Item item = value(0);
    skip_blanks();
    if (at_ < text_.size()) expected("nothing more");
    return item;
  }

  std::vector<Item> line() {
    std::vector<Item> items;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      if (!items.empty() && accept(',')) skip_blanks();
      items.push_back(value(0));
      if (at_ < text_.size() && !is_blank(text_[at_]) && text_[at_] != ',') expected("a blank or a comma");
    }
    return items;
  }

 private:
  [[noreturn]] void expected(std::string_view what) const {
    context_.fail(at_, fmt::format("expected {}, found {}", what,
                                   at_ < text_.size() ? quoted(text_.substr(at_)) : "the end"));
  }

  void skip_blanks() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
  }

  bool accept(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  /// In any case, as in PVS.
  bool accept_word(std::string_view word) {
    if (!spells(text_.substr(at_, word.size()), word)) return false;
    at_ += word.size();
    return true;
  }

  std::string digits() {
    const std::size_t from = at_;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9') ++at_;
    return std::string(text_.substr(from, at_ - from));
  }

  bool minus() { return !accept('+') && accept('-'); }

  /// Takes the name that comes next, unless it is a Boolean.
  std::string_view constructor() {
    const std::string_view word = text_.substr(at_, text_.find_first_of(" \t\r\n(),", at_) - at_);
    if (!constructors_ || word.empty() || word.find_first_of("0123456789+-./") == 0 || word == "true" ||
        word == "false")
      return {};
    at_ += word.size();
    return word;
  }

  Item value(std::size_t depth) {
    Item item{at_};
    if (depth > limits_.nesting) {
      context_.fail(at_, fmt::format("the value is nested more than {} deep", limits_.nesting), Fault::Limit);
    } else if (item.constructor = constructor(); item.constructor == "Some") {
      skip_blanks();
      item.parts.push_back(value(depth + 1));
    } else if (!item.constructor.empty()) {
      return item;
    } else if (accept_word("true")) {
      item.scalar = Value::of_truth(true);
    } else if (accept_word("false")) {
      item.scalar = Value::of_truth(false);
    } else if (!accept('(')) {
      item.scalar = Value::of_number(fraction(depth > 0));
    } else {
      if (depth >= limits_.nesting) {
        context_.fail(item.offset, fmt::format("brackets are nested more than {} deep", limits_.nesting),
                      Fault::Limit);
      }
      do {
        skip_blanks();
        item.parts.push_back(value(depth + 1));
        skip_blanks();
      } while (accept(','));
      if (!accept(')')) expected("',' or ')'");
      if (item.parts.size() == 1) return std::move(item.parts[0]);
    }
    return item;
  }

  mpq_class fraction(bool bracketed) {
    mpq_class top = number(bracketed, "a number, true, false or a tuple");
    if (bracketed) skip_blanks();
    if (!accept('/')) return top;
    if (bracketed) skip_blanks();
    const std::size_t from = at_;
    const mpq_class bottom = number(bracketed, "a denominator");
    if (bottom == 0) context_.fail(from, "the denominator is zero");
    return top / bottom;
  }

  mpq_class number(bool bracketed, std::string_view what) {
    const std::size_t from = at_;
    const bool negative = minus();
    if (bracketed) skip_blanks();
    const std::string whole = digits();
    const std::string decimals = accept('.') ? digits() : "";
    if (whole.empty() && decimals.empty()) {
      at_ = from;
      expected(what);
    }
    const mpz_class written = exponent();
    if (abs(written) + whole.size() + decimals.size() > limits_.digits) {
      context_.fail(from, fmt::format("the number has more than {} digits", limits_.digits), Fault::Limit);
    }
    const long shift = written.get_si() - static_cast<long>(decimals.size());
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::abs(shift));
    const mpq_class mantissa(mpz_class((negative ? "-" : "") + whole + decimals, 10));
    if (shift < 0) return mantissa / scale;
    return mantissa * scale;
  }

  mpz_class exponent() {
    if (!accept_word("e")) return 0;
    const bool negative = minus();
    const std::string size = digits();
    if (size.empty()) expected("the digits of an exponent");
    return mpz_class((negative ? "-" : "") + size, 10);
  }

  std::string_view text_;
  bool constructors_;
  const Context& context_;
  const Limits& limits_;
  std::size_t at_ = 0;
};

}  // namespace

void Context::fail(std::size_t offset, const std::string& message, Fault fault) const {
  throw Error(fault, {start.file, start.offset + offset}, subject + message);
}

Item one(std::string_view text, bool constructors, const Context& context, const Limits& limits) {
  return Scanner(text, constructors, context, limits).single();
}

std::vector<Item> several(std::string_view text, bool constructors, const Context& context,
                          const Limits& limits) {
  return Scanner(text, constructors, context, limits).line();
}

bool spells(std::string_view text, std::string_view word) {
  const auto same = [](char a, unsigned char b) { return a == std::tolower(b); };
  return std::equal(word.begin(), word.end(), text.begin(), text.end(), same);
}

std::string quoted(std::string_view text) {
  std::string shown(text.substr(0, kLongestQuote));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return fmt::format("'{}{}'", shown, text.size() > kLongestQuote ? "..." : "");
}

}  // namespace surd::written
