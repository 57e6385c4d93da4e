#include "read/coq/grammar.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

namespace surd::coq {
namespace {

struct StandardShape {
  std::string_view key;
  int level;
  bool groups_right = false;
  std::string_view ascii = {};
};

constexpr int kRelationLevel = 70;

constexpr auto kShapes = std::to_array<StandardShape>({
    {"_ ²", 1},
    {"_ ^ _", 30, true},
    {"- _", 35, true},
    {"/ _", 35, true},
    {"_ * _", 40},
    {"_ / _", 40},
    {"_ && _", 40},
    {"_ + _", 50},
    {"_ - _", 50},
    {"_ || _", 50},
    {"_ ++ _", 60, true},
    {"_ :: _", 60, true},
    {"_ <? _", kRelationLevel},
    {"_ <=? _", kRelationLevel},
    {"_ >? _", kRelationLevel},
    {"_ >=? _", kRelationLevel},
    {"_ =? _", kRelationLevel},
    {"_ <>? _", kRelationLevel},
    {"_ < _", kRelationLevel},
    {"_ <= _", kRelationLevel},
    {"_ > _", kRelationLevel},
    {"_ >= _", kRelationLevel},
    {"_ = _", kRelationLevel},
    {"_ <> _", kRelationLevel},
    {"_ <= _ <= _", kRelationLevel},
    {"_ <= _ < _", kRelationLevel},
    {"_ < _ <= _", kRelationLevel},
    {"_ < _ < _", kRelationLevel},
    {"_ ≤ _", kRelationLevel},
    {"_ ≥ _", kRelationLevel},
    {"_ ≠ _", kRelationLevel, false, "_ <> _"},
    {"~ _", 75, true},
    {"¬ _", 75, true, "~ _"},
    {"_ /\\ _", 80, true},
    {"_ ∧ _", 80, true, "_ /\\ _"},
    {"_ \\/ _", 85, true},
    {"_ ∨ _", 85, true, "_ \\/ _"},
    {"_ <-> _", 95, true},
    {"_ ↔ _", 95, true, "_ <-> _"},
    {"_ -> _", 99, true},
    {"_ → _", 99, true, "_ -> _"},
});

struct StandardGrammar {
  std::deque<GrammarRule> rules;
  std::map<std::string_view, GrammarRules> by_leader;

  StandardGrammar() {
    for (const StandardShape& shape : kShapes) {
      GrammarRule& rule = rules.emplace_back(grammar_rule(shape.key, shape.level, shape.groups_right));
      if (rule.items.size() > 3) rule.items[2].level = shape.level - 1;
      by_leader[rule.leader()].push_back(&rule);
    }
  }
};

}  // namespace

GrammarRule grammar_rule(std::string_view key, int level, bool groups_right) {
  GrammarRule rule{std::string(key), level};
  while (!key.empty()) {
    const std::string_view part = key.substr(0, key.find(' '));
    rule.items.push_back({part == "_" ? "" : std::string(part)});
    key.remove_prefix(std::min(key.size(), part.size() + 1));
  }
  rule.items.back().level = groups_right ? level : level - 1;
  return rule;
}

const GrammarRules& standard_rules(std::string_view leader) {
  static const StandardGrammar grammar;
  static const GrammarRules none;
  const auto found = grammar.by_leader.find(leader);
  return found == grammar.by_leader.end() ? none : found->second;
}

std::string_view ascii_shape(std::string_view key) {
  if (std::all_of(key.begin(), key.end(), [](unsigned char c) { return c < 0x80U; })) return key;
  for (const StandardShape& shape : kShapes) {
    if (shape.key == key && !shape.ascii.empty()) return shape.ascii;
  }
  return key;
}

}  // namespace surd::coq
