#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "random/dice.hpp"

namespace surd::flow_test {

/// Seeded .imp programs in several styles, each with passes that have work to do on it.
class ProgramMaker {
 public:
  /// Fractions has quotients in arrays, subscripts, bounds and annotations, and in a few programs roots too.
  enum class Style { Control, Arrays, Reals, Fractions };

  ProgramMaker(std::uint64_t seed, Style style)
      : dice_(seed), style_(style), roots_(style == Style::Reals || seed % 8 == 0) {}

  std::string program() {
    std::string text = style_ == Style::Reals ? "real p, q, r, u, v;\n" : "";
    if (style_ == Style::Fractions) {
      text = "real p, q, r, u, v, g[], h[], w[][];\n";
      if (dice_.percent(30)) text += "output p, g;\n";
      text += fill("$ := $ / $;\n", {real_cell(), real(0), real(0)});
    }
    if (style_ == Style::Control && dice_.percent(60)) text += "int x, y, a[];\noutput x, y, a;\n";
    if (style_ == Style::Reals && dice_.percent(40)) text += "assume u > 0 and v >= 1;\n";
    text += block(3 + dice_.below(style_ == Style::Control ? 8 : 3), 0);
    for (const std::string& label : pending_) text += label + ":\n";
    return text;
  }

  std::vector<std::string> passes() {
    if (style_ == Style::Reals) {
      return dice_.one_of<std::vector<std::string>>(
          {{"elim"}, {"elim"}, {"ccp", "dce", "licm", "cfg", "elim"}, {"elim", "ccp", "dce", "cfg"}});
    }
    if (style_ == Style::Fractions) {
      return dice_.one_of<std::vector<std::string>>({{"elim"},
                                                     {"elim"},
                                                     {"ccp", "dce", "licm", "cfg", "elim"},
                                                     {"elim", "ccp", "dce", "licm", "cfg"},
                                                     {"reverse", "elim", "distribute"}});
    }
    std::vector<std::string> names;
    if (style_ == Style::Control && dice_.percent(50)) return names;
    for (std::size_t left = 1 + dice_.below(style_ == Style::Control ? 6 : 3); left > 0; --left) {
      names.emplace_back(style_ == Style::Arrays && dice_.percent(85)
                             ? dice_.one_of({"reverse", "interchange", "fuse", "distribute", "tile"})
                             : dice_.one_of({"ccp", "dce", "cfg", "licm"}));
    }
    return names;
  }

 private:
  bool has_reals() const { return style_ == Style::Reals || style_ == Style::Fractions; }

  /// Arguments of one call are evaluated in no fixed order, so the parts are made first, in a list.
  static std::string fill(std::string pattern, std::initializer_list<std::string> parts) {
    std::size_t at = 0;
    for (const std::string& part : parts) {
      at = pattern.find('$', at);
      pattern.replace(at, 1, part);
      at += part.size();
    }
    return pattern;
  }

  std::string number() { return std::to_string(dice_.below(6)); }
  std::string scalar() { return dice_.one_of({"x", "y", "z", "w", "t"}); }
  std::string comparison() { return dice_.one_of({"<", "<=", ">", ">=", "=", "!="}); }
  std::string index() { return indices_.empty() ? number() : dice_.among(indices_); }

  std::string cell() {
    const auto subscript = [&] {
      return fill("$$", {index(), dice_.one_of({"", "", "", "", " + 1", " - 1", " * 2"})});
    };
    if (style_ == Style::Control || dice_.percent(70))
      return fill("$[$]", {style_ == Style::Control ? "a" : dice_.one_of({"a", "b", "d", "e"}), subscript()});
    return fill("c[$][$]", {subscript(), subscript()});
  }

  std::string integer(int depth) {
    if (depth == 0 || dice_.percent(30)) {
      if (dice_.percent(style_ == Style::Arrays ? 50 : 8)) return cell();
      if (dice_.percent(45)) return dice_.percent(70) ? number() : index();
      return style_ == Style::Arrays || dice_.percent(30) ? dice_.one_of({"n", "m"}) : scalar();
    }
    const char* pattern = dice_.weighted<const char*>({{8, "($ + $)"},
                                                       {5, "($ - $)"},
                                                       {3, "$ * $"},
                                                       {1, "($ div $)"},
                                                       {1, "($ mod $)"},
                                                       {1, "min($, $)"},
                                                       {1, "abs($ - $)"}});
    return fill(pattern, {integer(depth - 1), integer(depth - 1)});
  }

  /// An integer that a quotient decides.
  std::string decided() {
    return fill(dice_.one_of({"(if $ / $ > 1 then $ else 2)", "((if $ < 1 / $ then $ else m) mod 3)",
                              "min(if $ / 2 >= $ then $ else 1, n)"}),
                {real(0), real(0), index()});
  }

  std::string real_cell() {
    const auto subscript = [&] {
      return dice_.percent(6) ? decided()
                              : fill("$$", {dice_.percent(25) ? "n" : index(),
                                            dice_.one_of({"", "", "", " + 1", " - 1"})});
    };
    return dice_.percent(80) ? fill("$[$]", {dice_.one_of({"g", "g", "h"}), subscript()})
                             : fill("w[$][$]", {subscript(), subscript()});
  }

  /// Too large for one fraction.
  std::string large() {
    std::string sum = real(0);
    for (int i = 0; i < 4; ++i)
      sum += fill(dice_.one_of({" + abs($ / $)", " - max($, 1 / $)"}), {real(0), real(0)});
    return sum;
  }

  std::string real(int depth) {
    if (depth == 0 || dice_.percent(25)) {
      if (style_ == Style::Fractions && dice_.percent(45)) return real_cell();
      if (roots_ && dice_.percent(18)) return dice_.one_of({"sqrt(u)", "sqrt(u)", "sqrt(v + 1)", "sqrt(2)"});
      return dice_.one_of({"p", "p", "q", "q", "r", "u", "v", "n", "2", "3", "0.5"});
    }
    if (style_ == Style::Fractions && dice_.percent(8))
      return fill("(if $ > 1 then $ else $)", {real(0) + " * 1.0", real(depth - 1), real(0)});
    if (dice_.percent(8))
      return fill(roots_ ? dice_.one_of({"sqrt(abs($))", "abs($)", "sqrt($)"}) : "abs($)", {real(depth - 1)});
    const char* pattern = dice_.weighted<const char*>(
        {{5, "($ + $)"}, {3, "($ - $)"}, {3, "$ * $"}, {5, "($ / $)"}, {1, "max($, $)"}});
    return fill(pattern, {real(depth - 1), real(depth - 1)});
  }

  std::string condition() {
    if (dice_.percent(15))
      return fill(dice_.one_of({"($ and $)", "($ or $)", "not ($ and $)"}), {condition(), condition()});
    if (style_ == Style::Fractions && dice_.percent(4)) return fill("real($) > $", {large(), real(0)});
    return has_reals() ? fill("real($) $ $", {real(1), comparison(), real(0)})
                       : fill("$ $ $", {integer(1), comparison(), integer(0)});
  }

  std::string assignment() {
    if (style_ == Style::Fractions && dice_.percent(70)) {
      switch (dice_.weighted<int>({{1, 0}, {2, 1}, {2, 2}, {15, 3}})) {
        case 0:
          return fill(dice_.one_of({"h[] := g[] + $;\n", "g[] := g[] * h[] / $;\n", "w[][] := 1 / $;\n"}),
                      {real(0)});
        case 1: return fill("x := $;\n", {decided()});
        case 2: return fill("$, p := $, $;\n", {real_cell(), real(1), real(0)});
        default: return fill("$ := $;\n", {real_cell(), real(dice_.one_of({1, 1, 2}))});
      }
    }
    if (has_reals())
      return fill("$ := $;\n", {dice_.one_of({"p", "p", "q", "q", "r", "u"}), real(dice_.one_of({1, 1, 2}))});
    if (style_ == Style::Arrays && dice_.percent(20))
      return fill(dice_.one_of({"x := x + $;\n", "y := max(y, $);\n"}), {integer(1)});
    if (dice_.percent(style_ == Style::Arrays ? 95 : 10))
      return fill("$ := $;\n", {cell(), integer(dice_.one_of({0, 1, 2}))});
    if (dice_.percent(5)) return fill("z, w := $, $;\n", {integer(1), integer(1)});
    return fill("$ := $;\n", {scalar(), dice_.percent(30) ? number() : integer(dice_.one_of({0, 1, 2}))});
  }

  std::string counting_loop(int depth) {
    const std::string name(1, static_cast<char>('i' + indices_.size()));
    std::string range = dice_.weighted<const char*>({{12, "1 to n"},
                                                     {2, "0 to m"},
                                                     {2, "1 to 3"},
                                                     {1, "2 to 1"},
                                                     {1, "n to 0 by -1"},
                                                     {1, "m to n by 2"},
                                                     {1, "4 to m by -3"}});
    if (style_ == Style::Fractions && dice_.percent(25))
      range = fill(dice_.one_of({"1 to $", "$ to 3"}), {decided()});
    indices_.push_back(name);
    const bool perfect = style_ == Style::Arrays && depth == 0 && dice_.percent(40);
    const std::string body = perfect ? counting_loop(depth + 1) : block(1 + dice_.below(3), depth + 1);
    indices_.pop_back();
    return fill("for $ = $ do {\n$}\n", {name, range, body});
  }

  /// Most of them end, by a counter of their own.
  std::string while_loop(int depth) {
    const std::string fuel = fmt::format("f{}", ++count_);
    if (dice_.percent(12))
      return fill("while ($) {\n$}\n", {condition(), block(1 + dice_.below(2), depth + 1)});
    return fill("$ := $;\nwhile ($ > 0$)$ {\n$$ := $ - 1;\n}\n",
                {fuel, dice_.one_of({"2", "3", "n"}), fuel, dice_.percent(60) ? " and " + condition() : "",
                 dice_.percent(50) ? " decreases " + fuel + " do" : "", block(1 + dice_.below(3), depth + 1),
                 fuel, fuel});
  }

  std::string jump() {
    const std::string label = fmt::format("L{}", ++count_);
    if (indices_.empty() && dice_.percent(25)) {
      const std::string fuel = fmt::format("f{}", count_);
      return fill("$ := 2;\n$: $$ := $ - 1;\nif ($ > 0) goto $;\n",
                  {fuel, label, assignment(), fuel, fuel, fuel, label});
    }
    pending_.push_back(label);
    return dice_.percent(25) ? "goto " + label + ";\n" : fill("if ($) goto $;\n", {condition(), label});
  }

  std::string annotation() {
    if (style_ == Style::Fractions) {
      const std::string claim =
          fill(dice_.one_of({"forall(k = 1 to 2, g[k] / 2 < 9 + $)", "sum(k = 1 to n, g[k]) != $",
                             "everywhere(g[] < 99 + $)", "1 / $ != 7"}),
               {real(0)});
      return "assume " + claim + ";\n";
    }
    if (dice_.percent(50))
      return fill("if (n > 1) { assume $ > -$; }\n", {dice_.one_of({"n", "m"}), number()});
    const std::string added = number();
    return fill("t := z + $;\n{t = z + $ and t >= z}\n", {added, added});
  }

  std::string statement(int depth) {
    if (style_ == Style::Arrays && depth == 0) return counting_loop(depth);
    const bool deep = depth >= 2;
    const bool arrays = style_ == Style::Arrays;
    switch (dice_.weighted<int>({{14, 0},
                                 {deep ? 0 : 4, 1},
                                 {deep ? 0 : 2, 2},
                                 {deep || arrays ? 0 : 3, 3},
                                 {arrays ? 0 : 1, 4},
                                 {style_ == Style::Control || style_ == Style::Fractions ? 1 : 0, 5},
                                 {1, 6}})) {
      case 0: return assignment();
      case 1:
        return fill("if ($) {\n$} else {\n$}\n",
                    {condition(), block(1 + dice_.below(2), depth + 1), block(dice_.below(2), depth + 1)});
      case 2: return counting_loop(depth);
      case 3: return while_loop(depth);
      case 4: return jump();
      case 5: return annotation();
      default: return "skip;\n";
    }
  }

  /// A jump forward may lead into any block that is in no `for`.
  std::string block(std::size_t length, int depth) {
    std::string text;
    for (std::size_t i = 0; i < length; ++i) {
      if (!pending_.empty() && indices_.empty() && dice_.percent(40)) {
        text += pending_.back() + ": ";
        pending_.pop_back();
      }
      text += statement(depth);
    }
    return text;
  }

  random::Dice dice_;
  Style style_;
  bool roots_;
  std::vector<std::string> indices_;
  std::vector<std::string> pending_;  ///< Labels that are jumped to, and not yet placed.
  int count_ = 0;
};

}  // namespace surd::flow_test
