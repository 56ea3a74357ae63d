#pragma once

#include "panel/framebuffer.hpp"

namespace lcdfb::panel {

/// A framebuffer file that holds lines of text, of which the last ones show.
class TextFile : public Framebuffer {
public:
    explicit TextFile(Setup setup) : Framebuffer(std::move(setup)) {}

private:
    /// The start of the file, which is out of date but still open.
    struct Replaced {
        std::int64_t size;
        Contents ending;
        Contents page; ///< What stands in its place.
    };

    bool take(bool writing) override;
    Contents encode(const display::Frame& background) const override;
    bool draw(const Contents& bytes) override;
    void store() override;
    void rewrite() override;
    bool is_out_of_date() const override { return replaced_.has_value(); }

    Contents ending_at(std::int64_t end);
    void splice_replacement(std::int64_t offset);
    void keep_utf16_mark();

    Contents reading_;
    bool more_follows_ = false;
    std::optional<Replaced> replaced_;
};

} // namespace lcdfb::panel
