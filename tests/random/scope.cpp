#include "random/scope.hpp"

#include <algorithm>
#include <array>

namespace surd::random {
namespace {

constexpr std::array kLikeSurds{"f_e",       "f_e_correct", "f_defined", "g_e", "f_e_1", "sq_0",
                                "sq_1",      "x_1",         "x_2",       "res", "gt_1",  "H1",
                                "H",         "v0",          "v1",        "q1",  "pick",  "stack",
                                "surd_sign", "surd_pick",   "double",    "ite"};
constexpr std::array kOnlyInPvs{"match", "fun",  "at",         "end_", "fix", "return",
                                "Prop",  "Set",  "Definition", "R",    "S",   "left",
                                "Rplus", "negb", "fst",        "x?",   "f?",  "ok?_1"};
constexpr std::array kOnlyInCoq{"ENDIF", "lemma", "Table", "o",         "BEGIN", "theory", "AND",
                                "TRUE",  "real",  "abs",   "sq",        "sign",  "x'",     "f'",
                                "x''",   "_x",    "Rinv",  "sqrt_sqrt", "while", "assert"};

}  // namespace

void Scope::declare(Symbol symbol) {
  const auto stale = [&](const Expr& expr) { return mentions(expr, symbol.name); };
  for (std::vector<Expr>* list : {&nonnegative, &nonzero, &radicands}) std::erase_if(*list, stale);
  if (pending && stale(*pending)) pending.reset();
  std::erase_if(symbols, [&](const Symbol& old) { return old.name == symbol.name; });
  symbols.push_back(std::move(symbol));
}

std::string Namer::clashing(const Scope& scope) {
  const std::size_t kind = dice_.below(10);
  if (kind < 4 && !scope.symbols.empty()) {
    const Symbol other = dice_.among(scope.symbols);
    if (kind < 2) return other.name;
    return other.name + (other.defined ? dice_.one_of({"_e", "_e", "_e_correct", "_defined", "_TCC1_e"})
                                       : dice_.one_of({"_1", "_2", "_n", "_d"}));
  }
  if (kind < 7) return dice_.among(kLikeSurds);
  return language_ == Language::Pvs ? dice_.among(kOnlyInPvs) : dice_.among(kOnlyInCoq);
}

std::string Namer::choose(const Scope& scope, const std::string& letters,
                          const std::vector<std::string>& taken) {
  const auto visible = [&](const std::string& name) {
    return std::any_of(scope.symbols.begin(), scope.symbols.end(),
                       [&](const Symbol& symbol) { return symbol.name == name; });
  };
  for (std::size_t attempt = 0;; ++attempt) {
    const bool clash = clashes_ && dice_.percent(45);
    std::string name = clash ? clashing(scope) : std::string(1, letters[attempt % letters.size()]);
    if (!clash && attempt >= letters.size()) name += std::to_string(attempt / letters.size());
    if (std::find(taken.begin(), taken.end(), name) == taken.end() && (clash || !visible(name))) {
      return name;
    }
  }
}

std::string Namer::variable(const Scope& scope, const Shape& shape, std::vector<std::string>& taken) {
  // In PVS a variable of another type is overloaded and not hidden, and a use may then be ambiguous.
  std::vector<std::string> avoided = taken;
  for (const Symbol& symbol : scope.symbols) {
    if (language_ == Language::Pvs && !symbol.defined && symbol.shape != shape)
      avoided.push_back(symbol.name);
  }
  return taken.emplace_back(choose(scope, "xyzabcduvw", avoided));
}

std::string Namer::function(const Scope& scope, std::vector<std::string>& taken) {
  return taken.emplace_back(choose(scope, "fghkm", taken));
}

}  // namespace surd::random
