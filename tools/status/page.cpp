#include "page.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/strings.hpp"

namespace lcdfb::status {

Pattern::Pattern(std::string_view text)
{
    while (!text.empty()) {
        const std::size_t brace = std::min(text.find_first_of("{}"), text.size());
        if (brace > 0) {
            pieces_.push_back({std::string(text.substr(0, brace))});
            text.remove_prefix(brace);
        } else if (text.starts_with("{{") || text.starts_with("}}")) {
            pieces_.push_back({std::string(1, text.front())});
            text.remove_prefix(2);
        } else {
            const std::size_t end = text.find('}');
            if (end == 0 || end == text.npos)
                throw Error("a '{0}' has no partner; write {{NAME}} for a value, or {0}{0} for the "
                            "brace itself",
                            text.front());
            pieces_.push_back({lower_case(trimmed(text.substr(1, end - 1))), true});
            text.remove_prefix(end + 1);
        }
    }
}

std::vector<Page> split_pages(const std::vector<Page>& pages, int lines)
{
    std::vector<Page> parts;
    for (const Page& page : pages) {
        for (std::size_t i = 0; i < page.size(); ++i) {
            if (i % lines == 0)
                parts.emplace_back();
            parts.back().push_back(page[i]);
        }
    }
    return parts;
}

} // namespace lcdfb::status
