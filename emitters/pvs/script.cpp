#include "emitters/pvs/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/rewrite.hpp"

namespace surd::pvs_output {
namespace {

/// ProofLite ends a script at a word that starts with QED, and starts one at PROOF.
bool starts_marker(std::string_view text) {
  const auto starts = [text](std::string_view word) {
    return text.size() >= word.size() &&
           std::equal(word.begin(), word.end(), text.begin(),
                      [](char a, char b) { return a == std::tolower(static_cast<unsigned char>(b)); });
  };
  return starts("qed") || starts("proof");
}

}  // namespace

std::string lisp(std::string_view text) {
  std::string lisp = "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' || text[i] == '\\' || (i > 0 && starts_marker(text.substr(i - 1)))) lisp += '\\';
    lisp += text[i];
  }
  return lisp + '"';
}

std::string lisp(const std::vector<std::string>& texts) {
  std::string list = "(";
  for (const std::string& text : texts) list += (list.size() > 1 ? " " : "") + lisp(text);
  return list + ")";
}

void write_script(Text& text, std::string name, const std::vector<std::string>& parts) {
  if (starts_marker(name)) name.front() = '*';
  const std::string line = fmt::format("{} : PROOF {} QED", name, parts.front());
  if (parts.size() == 1 && line.size() + 4 <= kLineWidth) return text.line(0, line, "%|- ");
  text.line(0, name + " : PROOF", "%|- ");
  for (const std::string& part : parts) text.line(&part == parts.data() ? 0 : 2, part, "%|- ");
  text.line(0, "QED", "%|- ");
}

std::vector<std::string> twin_lemmas(const Vocabulary& vocabulary, const TermList& terms) {
  std::vector<std::string> lemmas;
  std::unordered_set<const Function*> functions;
  TermSet seen;
  for (Term root : terms) {
    walk(root, seen, [&](Term term) {
      if (term->op == Op::Call && vocabulary.has_twin(term->callee) &&
          functions.insert(term->callee).second) {
        lemmas.push_back(vocabulary.twin_lemma(term->callee));
      }
    });
  }
  // A call comes before its arguments, in which PVS would not find the parameters of a theory any more.
  std::reverse(lemmas.begin(), lemmas.end());
  return lemmas;
}

}  // namespace surd::pvs_output
