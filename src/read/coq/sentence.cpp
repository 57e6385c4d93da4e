#include "read/coq/sentence.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace surd::coq {
namespace {

/// A bullet, a brace, or a brace after a goal selector: these end without a dot.
bool is_proof_structure(const std::vector<Token>& tokens) {
  if (tokens.size() == 1) return tokens[0].text.find_first_not_of("-+*{}") == std::string_view::npos;
  if (!tokens.back().is("{") || !tokens[tokens.size() - 2].is(":")) return false;
  return (tokens.size() == 3 && (tokens[0].kind == Token::Kind::Number || tokens[0].is_any({"all", "!"}))) ||
         (tokens.size() == 5 && tokens[0].is("["));
}

void note(Sentence& sentence, const Token& token) {
  sentence.local = sentence.local || token.is_any({"Local", "local"});
  sentence.program = sentence.program || token.is_any({"Program", "program", "refine"});
  sentence.undone = sentence.undone || token.is_any({"Fail", "Succeed"});
}

void strip_prefixes(Sentence& sentence) {
  const std::size_t last = sentence.tokens.size() - 1;
  std::size_t at = 0;
  while (at < last) {
    if (sentence[at].is("#") && sentence[at + 1].is("[")) {
      for (; at < last && !sentence[at].is("]"); ++at) note(sentence, sentence[at]);
    } else if (sentence[at].is_any({"Timeout", "Redirect"})) {
      ++at;
    } else if (sentence[at].is_any({"Local", "Global", "Program", "Polymorphic", "Monomorphic", "Cumulative",
                                    "NonCumulative", "Private", "Time", "Fail", "Succeed"})) {
      note(sentence, sentence[at]);
    } else {
      break;
    }
    ++at;
  }
  const auto first = sentence.tokens.begin();
  sentence.tokens.erase(first, first + static_cast<std::ptrdiff_t>(std::min(at, last)));
}

char partner(const Token& open) {
  return open.is("(") ? ')' : open.is("[") ? ']' : '}';
}

}  // namespace

Splitter::Splitter(const SourcePtr& file, const Lexicon& lexicon)
    : file_(file), lexicon_(lexicon), lexer_(file, lexicon) {}

std::optional<Sentence> Splitter::next() {
  Sentence sentence;
  std::vector<Token>& tokens = sentence.tokens;
  do {
    const Token token = lexer_.next();
    if (token.kind == Token::Kind::End) {
      if (tokens.empty()) return std::nullopt;
      const std::string_view last = tokens.back().text;
      fail(file_, last.substr(last.size()), "expected '.' at the end of this sentence");
    }
    tokens.push_back(token);
    if (is_proof_structure(tokens)) return sentence;
  } while (tokens.back().kind != Token::Kind::Stop);
  check_brackets(sentence);
  strip_prefixes(sentence);
  check_single(sentence);
  return sentence;
}

void Splitter::check_brackets(const Sentence& sentence) const {
  std::vector<Token> open;
  for (const Token& token : sentence.tokens) {
    if (!(token.opens() || token.closes()) || !lexicon_.is_paired(token.text[0])) continue;
    if (token.opens()) {
      open.push_back(token);
    } else if (open.empty()) {
      fail(file_, token.text, fmt::format("this '{}' closes nothing", token.text));
    } else if (partner(open.back()) != token.text[0]) {
      fail(file_, token.text, fmt::format("expected '{}', found '{}'", partner(open.back()), token.text));
    } else {
      open.pop_back();
    }
  }
  if (!open.empty())
    fail(file_, open.back().text, fmt::format("this '{}' is never closed", open.back().text));
}

/// Without this check, a sentence that lacks its dot would hide the definition after it.
void Splitter::check_single(const Sentence& sentence) const {
  if (sentence[0].text.starts_with("HB.")) return;  // Hierarchy Builder's commands wrap a Definition.
  for (std::size_t i = 1; i < sentence.tokens.size(); ++i) {
    if (sentence[i].is_any({"Definition", "Fixpoint", "Lemma", "Theorem"}) &&
        !sentence[i - 1].is_any({"with", ":"})) {
      fail(file_, sentence[i].text, fmt::format("expected '.' and a space before '{}'", sentence[i].text));
    }
  }
}

}  // namespace surd::coq
