#include "font/font_cache.hpp"

#include <algorithm>

namespace lcdfb::font {

std::shared_ptr<Font> FontCache::open(const FontSpec& spec)
{
    // Enough for all the sizes that fitting a text tries.
    constexpr std::size_t most_fonts = 24;

    if (!catalogue_)
        catalogue_ = open_catalogue();
    const auto found = std::find_if(newest_first_.begin(), newest_first_.end(),
                                    [&](const auto& each) { return each.first == spec; });
    if (found != newest_first_.end())
        newest_first_.splice(newest_first_.begin(), newest_first_, found);
    else
        newest_first_.emplace_front(spec, std::make_shared<Font>(spec, catalogue_));
    if (newest_first_.size() > most_fonts)
        newest_first_.pop_back();
    return newest_first_.front().second;
}

} // namespace lcdfb::font
