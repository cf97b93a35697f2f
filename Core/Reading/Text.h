#pragma once

// Internal to Core; see docs/architecture.md.

// Tests on names that, unlike those of <cctype>, do not depend on the locale.

#include <algorithm>
#include <string>
#include <string_view>

namespace dlf
{

inline bool isDigit(char c)
{
  return c >= '0' && c <= '9';
}

inline bool isUpper(char c)
{
  return c >= 'A' && c <= 'Z';
}

inline bool isLower(char c)
{
  return c >= 'a' && c <= 'z';
}

inline std::string lowered(std::string text)
{
  std::transform(text.begin(), text.end(), text.begin(),
    [](char c) { return isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c; });
  return text;
}

/// In lower case, and without the blanks and underscores that spellings of one name differ in.
inline std::string comparable(const std::string& name)
{
  std::string text = lowered(name);
  text.erase(std::remove_if(text.begin(), text.end(), [](char c) { return c == ' ' || c == '_'; }),
    text.end());
  return text;
}

inline bool startsWith(std::string_view text, std::string_view start)
{
  return text.substr(0, start.size()) == start;
}

inline bool endsWith(std::string_view text, std::string_view end)
{
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

/// Without any of `characters` at either end.
inline std::string trimmed(const std::string& text, const char* characters = " \t\r\n")
{
  const std::size_t first = text.find_first_not_of(characters);
  return first == std::string::npos
    ? std::string()
    : text.substr(first, text.find_last_not_of(characters) + 1 - first);
}

} // namespace dlf
