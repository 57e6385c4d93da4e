#include "read/portability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/encoding.hpp"
#include "read/coq/lexer.hpp"

namespace surd {
namespace {

/// Coq takes any bytes in a comment, so this goes by tokens.
std::optional<Error> coq_refusal(const SourcePtr& stored) {
  const coq::Lexicon lexicon;
  coq::Lexer lexer(stored, lexicon);
  try {
    while (lexer.next().kind != coq::Token::Kind::End) {
    }
  } catch (const Error& error) {
    const char byte = stored->text()[error.where().offset];
    return Error(Fault::Input, error.where(),
                 byte == '\f'     ? "coqc refuses a form feed outside comments; remove it"
                 : byte == '\x1A' ? "coqc refuses a Ctrl-Z at the end of a file; remove it"
                                  : "coqc refuses Latin-1 outside comments; save the file as UTF-8");
  }
  return std::nullopt;
}

std::optional<Error> pvs_refusal(const SourcePtr& stored) {
  const std::string& bytes = stored->text();
  const auto refusal = [&](std::size_t offset, const char* message) {
    return Error(Fault::Input, {stored, offset}, message);
  };
  if (bytes.starts_with(kUtf8Mark))
    return refusal(0, "PVS refuses a byte-order mark; save the file as UTF-8 without one");
  if (const std::size_t at = first_outside_utf8(bytes); at != std::string::npos)
    return refusal(at, "PVS refuses Latin-1, in comments too; save the file as UTF-8");
  if (const std::size_t at = bytes.find('%'); at != std::string::npos && has_only_returns(bytes))
    return refusal(at, "PVS does not end a comment at a carriage return; save the file with line feeds");
  return std::nullopt;
}

}  // namespace

std::optional<Error> prover_refusal(const SourcePtr& file, Language language) {
  if (file->bytes() == file->text()) return std::nullopt;
  if (const std::string_view wide = wide_encoding(file->bytes()); !wide.empty()) {
    return Error(Fault::Input, {file, 0},
                 fmt::format("{} refuses {}; save the file as UTF-8",
                             language == Language::Pvs ? "PVS" : "coqc", wide.substr(0, wide.size() - 2)));
  }
  const SourcePtr stored = std::make_shared<SourceFile>(file->path(), file->bytes());
  return language == Language::Pvs ? pvs_refusal(stored) : coq_refusal(stored);
}

std::string loadable_name(const SourceFile& file, Language language) {
  std::string stem = file.stem();
  const std::string ending = file.name().substr(stem.size());
  const bool coq = language == Language::Coq;
  const bool unicode = first_outside_utf8(stem) == std::string::npos;
  // proveit is a shell script that splits a name at blanks, and puts it into Lisp.
  const auto illegal = [&](unsigned char c) {
    return c >= 0x80U
               ? !unicode
               : std::isalnum(c) == 0 && std::string_view(coq ? "_'" : "_-?+").find(static_cast<char>(c)) ==
                                             std::string_view::npos;
  };
  std::replace_if(stem.begin(), stem.end(), illegal, '_');
  const auto first = static_cast<unsigned char>(stem[0]);
  const bool bad_start = coq ? std::isdigit(first) != 0 || first == '\'' || stem == "_" : first == '-';
  return (bad_start ? "x" : "") + stem + ending;
}

}  // namespace surd
