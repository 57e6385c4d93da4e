#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace surd {

/// Hands out names that are legal in one language and differ from all others here and in the enclosing set.
class Names {
 public:
  /// `legal` respells a name so that the language takes it as an identifier.
  explicit Names(std::string (*legal)(std::string_view)) : legal_(legal) {}
  explicit Names(const Names* outer) : legal_(outer->legal_), outer_(outer) {}

  void reserve(std::string name) { taken_.insert(std::move(name)); }
  /// Reserves each word of a list that is separated by blanks.
  void reserve_words(std::string_view words);
  bool taken(const std::string& name) const {
    return taken_.contains(name) || (outer_ != nullptr && outer_->taken(name));
  }
  /// `wanted`, or else `wanted_2`, `wanted_3`...
  std::string fresh(std::string_view wanted);
  /// `stem_1`, `stem_2`...
  std::string numbered(std::string_view stem);

 private:
  std::string next(const std::string& stem, std::size_t first);

  std::string (*legal_)(std::string_view);
  const Names* outer_ = nullptr;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::size_t> counters_;
};

/// Whether a list of words, each between blanks, has the word.
bool lists(std::string_view words, std::string_view word);

/// Letters, digits and `_`, starting with a letter. A prime becomes `_p`, a `?` stays only with
/// `keep_question_mark`, and each other byte is written in hexadecimal.
std::string plain_identifier(std::string_view name, bool keep_question_mark);

}  // namespace surd
