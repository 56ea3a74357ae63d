// What lcdfbd reads of its own files: a stored picture, a note, or the saved settings.
#include "base/error.hpp"
#include "config/load.hpp"
#include "display/stored_picture.hpp"
#include "panel/handover.hpp"
#include "require.hpp"
#include "state/saved_state.hpp"
#include "support/daemon.hpp"
#include "support/files.hpp"

#include <array>

namespace {

using namespace lcdfb;

constexpr std::string_view picture_start = "lcdfb picture 1\n";
constexpr std::array<display::Geometry, 2> panels{
    {{.width = 8, .height = 4}, {.width = 10, .height = 8, .columns = 2, .rows = 1}}};

/// Few inputs would get past the checksum by chance.
std::string with_right_checksum(std::string picture)
{
    constexpr std::size_t digits = 8;
    const std::size_t body = picture_start.size() + digits + 1;
    if (picture.size() < body)
        return picture;
    return picture.replace(picture_start.size(), digits,
                           display::checksum(std::string_view(picture).substr(body)));
}

/// What decodes has the panel's size, and survives being stored again.
void check_picture(const std::string& bytes)
{
    for (const display::Geometry& panel : panels) {
        display::Frame frame;
        try {
            frame = display::decode_picture(bytes, panel);
        } catch (const Error& error) {
            require(std::string_view(error.what()).find('\n') == std::string_view::npos);
            continue;
        }
        require(std::ssize(frame.gray.pixels) == std::ptrdiff_t{panel.width} * panel.height);
        require(display::decode_picture(display::encode_picture(frame, panel), panel) == frame);
    }
}

/// A note that is accepted holds no pixels of another size, and survives being written again.
void check_note(const std::string& bytes)
{
    for (const display::Geometry& glass : panels) {
        panel::Handover handover;
        try {
            handover = panel::from_note(bytes, glass);
        } catch (const Error&) {
            continue;
        }
        const pixel::Format format = handover.layout.format;
        require(!handover.file || format == pixel::Format::text ||
                handover.file->contents.size() == stride_of(format, glass.width) * glass.height);
        const std::string note = to_note(handover, glass);
        require(to_note(panel::from_note(note, glass), glass) == note);
    }
}

/// What is restored is safe for the glass, and a later change comes back with it.
void check_settings(const std::string& bytes)
{
    static const config::PanelConfig panel =
        config::parse(test::panel_config("st7565r"), "fuzz.toml").front();
    static const test::TempDir folder;
    const std::string path = folder.write("state.jsonl", bytes);

    worker::Controls changed;
    {
        state::SavedState state(folder.path());
        const worker::Controls restored = state.restore(panel);
        require(!worker::check_drive(panel, restored));
        require(restored.contrast >= 0 && restored.contrast <= 100);
        changed = restored;
        changed.contrast = (restored.contrast + 1) % 100;
        state.remember(panel, restored, changed);
    }
    // The file of a newer version is left as it is.
    if (test::slurp(path) != bytes)
        require(state::SavedState(folder.path()).restore(panel) == changed);
}

} // namespace

/// Waiting for the disk would take nearly all of the time.
extern "C" int fsync(int /*fd*/)
{
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    const std::string bytes(data, data + size);
    check_picture(bytes);
    check_note(bytes);
    if (bytes.starts_with(picture_start))
        check_picture(with_right_checksum(bytes));
    else
        check_settings(bytes);
    return 0;
}
