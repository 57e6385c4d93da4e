#include "core/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>

namespace surd {
namespace {

constexpr std::size_t kSniffed = 1024;

/// The bytes of the UTF-8 character that starts `text`, or 0. Overlong forms and surrogates are none.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned char lead = byte(0);
  if (lead < 0x80U) return 1;
  const std::size_t length = lead < 0xE0U ? 2 : lead < 0xF0U ? 3 : 4;
  if (lead < 0xC2U || lead > 0xF4U || text.size() < length) return 0;
  const unsigned least = lead == 0xE0U ? 0xA0U : lead == 0xF0U ? 0x90U : 0x80U;
  const unsigned most = lead == 0xEDU ? 0x9FU : lead == 0xF4U ? 0x8FU : 0xBFU;
  if (byte(1) < least || byte(1) > most) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80U) return 0;
  }
  return length;
}

std::string from_narrow(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; (at = first_outside_utf8(bytes)) != std::string_view::npos;
       bytes.remove_prefix(at + 1)) {
    const auto code = static_cast<unsigned char>(bytes[at]);
    text.append(bytes.substr(0, at));
    text += static_cast<char>(0xC0U | code >> 6U);
    text += static_cast<char>(0x80U | (code & 0x3FU));
  }
  return text.append(bytes);
}

std::string from_wide(const std::string& path, std::string bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw Error(Fault::Input, {}, fmt::format("{} is in {}, which this system cannot read", path, encoding));
  std::string text(bytes.size() / 2 * 3, '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  if (unread == 0) return text;
  throw Error(Fault::Input, {std::make_shared<SourceFile>(path, text), text.size()},
              fmt::format("the file starts as {}, but here it is broken or cut off", encoding));
}

void tidy(std::string& text) {
  if (text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  if (text.ends_with('\x1A')) text.pop_back();
  const bool only_returns = has_only_returns(text);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = c == '\f' ? ' ' : c == '\r' && only_returns ? '\n' : c;
  }
  text.resize(kept);
}

}  // namespace

std::string_view wide_encoding(std::string_view bytes) {
  // One stray zero does not make a file wide.
  const std::string_view start = bytes.substr(0, kSniffed);
  const bool marked = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  const auto zeros = static_cast<std::size_t>(std::count(start.begin(), start.end(), '\0'));
  if (!marked && (zeros < 2 || 4 * zeros < start.size())) return "";
  const auto zero = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (bytes.starts_with("\xFF\xFE") || (!zero(0) && zero(1)))
    return zero(2) && zero(3) ? "UTF-32LE" : "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (zero(0) && !zero(1))) return "UTF-16BE";
  return zero(0) && bytes.size() >= 4 && !zero(3) ? "UTF-32BE" : "";
}

std::size_t first_outside_utf8(std::string_view bytes) {
  for (std::size_t at = 0, length = 0; at < bytes.size(); at += length) {
    length = static_cast<unsigned char>(bytes[at]) < 0x80U ? 1 : character_length(bytes.substr(at));
    if (length == 0) return at;
  }
  return std::string_view::npos;
}

bool has_only_returns(std::string_view text) {
  return text.find('\n') == std::string_view::npos && text.find('\r') != std::string_view::npos;
}

SourcePtr decode_source(std::string path, std::string bytes) {
  const std::string encoding(wide_encoding(bytes));
  std::string text = encoding.empty() ? from_narrow(bytes) : from_wide(path, bytes, encoding);
  tidy(text);
  if (text == bytes) return std::make_shared<SourceFile>(std::move(path), std::move(text));
  return std::make_shared<SourceFile>(std::move(path), std::move(text), std::move(bytes));
}

}  // namespace surd
