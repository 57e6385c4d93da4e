#include "check/same_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "read/coq/lexer.hpp"
#include "read/pvs/lexer.hpp"

namespace surd {
namespace {

constexpr std::size_t kLongestQuote = 60;

struct Word {
  std::string_view text;
  std::size_t offset;

  bool operator==(const Word& other) const { return text == other.text; }
};

using Words = std::vector<Word>;

Words coq_words(const SourcePtr& file) {
  const coq::Lexicon lexicon;
  coq::Lexer lexer(file, lexicon);
  Words words;
  for (coq::Token token = lexer.next(); token.kind != coq::Token::Kind::End; token = lexer.next())
    words.push_back({token.text, coq::place(file, token.text).offset});
  return words;
}

/// The words of the lines that start with `%|-`.
void add_scripts(std::string_view text, Words& words) {
  for (std::size_t at = text.find("|-"); at != std::string_view::npos; at = text.find("|-", at)) {
    const std::size_t start = text.rfind('\n', at) + 1;
    const std::size_t end = std::min(text.find('\n', at), text.size());
    const bool script = text.find_first_not_of("% \t", start) == at;
    for (at += 2; script && (at = text.find_first_not_of(" \t\r", at)) < end;
         at += words.back().text.size()) {
      const std::size_t length = text.find_first_of(" \t\r\n()", at) - at;
      words.push_back({text.substr(at, std::max<std::size_t>(1, length)), at});
    }
    at = end;
  }
}

Words pvs_words(const SourcePtr& file) {
  pvs::Lexer lexer(file);
  Words words;
  for (pvs::Token token = lexer.next(); token.kind != pvs::Token::Kind::End; token = lexer.next())
    words.push_back({token.text, token.offset});
  add_scripts(file->text(), words);
  return words;
}

Words lines(std::string_view text) {
  Words words;
  for (std::size_t at = 0; at < text.size(); at += words.back().text.size() + 1)
    words.push_back({text.substr(at, text.find('\n', at) - at), at});
  return words;
}

Words words_of(const SourcePtr& file) {
  try {
    if (file->path().ends_with(".v")) return coq_words(file);
    return file->path().ends_with(".pvs") ? pvs_words(file) : lines(file->text());
  } catch (const Error& error) {
    throw Error(Fault::Rejected, error.where(), error.what());
  }
}

}  // namespace

void require_same_text(const SourcePtr& file, const std::string& expected) {
  if (file->text() == expected) return;
  const SourcePtr model = std::make_shared<SourceFile>(file->path(), expected);
  const Words found = words_of(file);
  const Words wanted = words_of(model);
  const auto [here, there] = std::mismatch(found.begin(), found.end(), wanted.begin(), wanted.end());
  if (here == found.end() && there == wanted.end()) return;
  throw Error(Fault::Rejected, {file, here == found.end() ? file->text().size() : here->offset},
              fmt::format("this is not what surd writes for the certificate; expected {}",
                          there == wanted.end() ? "no more"
                                                : fmt::format("'{}'", there->text.substr(0, kLongestQuote))));
}

}  // namespace surd
