#include "codec/decoders.hpp"
#include "codec/exif.hpp"
#include "codec/guard.hpp"
#include "codec/numbers.hpp"

#include <array>
#include <cstdio>

#include <jpeglib.h>
// jerror.h needs jpeglib.h to be included first.
#include <jerror.h>

namespace lcdfb::codec {
namespace {

/// The most scans that a JPEG may have. Even a short scan takes a pass over all the pixels.
/// Encoders write about ten.
constexpr int most_scans = 100;

/// Reads one JPEG picture from the input with libjpeg.
class JpegReader : public Interface, private jpeg_decompress_struct {
public:
    JpegReader(Input& input, const DecodeOptions& options)
        : jpeg_decompress_struct{}, input_(input), options_(options)
    {
        err = jpeg_std_error(&errors_);
        errors_.error_exit = [](j_common_ptr jpeg) { of(jpeg).complain(true); };
        errors_.emit_message = [](j_common_ptr jpeg, int level) {
            if (level < 0)
                of(jpeg).complain(false);
        };
        client_data = this;
    }
    ~JpegReader() override { jpeg_destroy_decompress(this); }

    Picture read()
    {
        guard_.enter([&] {
            jpeg_create_decompress(this);
            src = &source_;
            jpeg_set_marker_processor(this, JPEG_APP0 + 1, read_notes);
            jpeg_set_marker_processor(this, JPEG_APP0 + 2, read_notes);
            jpeg_read_header(this, TRUE);
            choose_output();
        });
        const pixel::Rect size =
            Limit{"JPEG at full size"}.check(input_, output_width, output_height);
        Picture picture{{size.width, size.height}};
        std::vector<JSAMPLE> row(size.width * output_components);
        guard_.enter([&] {
            jpeg_start_decompress(this);
            for (int y = 0; y < size.height; ++y)
                read_row(row.data(), picture, y);
            jpeg_finish_decompress(this);
        });
        catch_up();
        // Phones append previews and depth maps, which must not be played as frames.
        if (options_.all_frames && has_attachments_)
            input_.skip_rest();
        return upright(std::move(picture), orientation_);
    }

private:
    void choose_output()
    {
        // libjpeg decodes a picture with one scan row by row. It holds a picture with several scans
        // in memory at full size, with two bytes for each sample, so the limit is lower.
        int samples = 0;
        for (int i = 0; i < num_components; ++i)
            samples += comp_info[i].h_samp_factor * comp_info[i].v_samp_factor;
        const bool subsampled = 2 * samples <= 3 * max_h_samp_factor * max_v_samp_factor;
        const Limit limit = jpeg_has_multiple_scans(this) == FALSE ? Limit{"JPEG", 256}
                            : subsampled                           ? Limit{"progressive JPEG"}
                                         : Limit{"progressive JPEG that is not 4:2:0", 26};
        const pixel::Rect size = limit.check(input_, image_width, image_height);

        // Decoding at a half, a quarter or an eighth of the size takes far less time and memory.
        const int shorter = std::min(size.width, size.height);
        while (options_.detail && scale_denom < 8 &&
               shorter / static_cast<int>(2 * scale_denom) >= *options_.detail)
            scale_denom *= 2;
        out_color_space = num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
        progress = &progress_;
        jpeg_calc_output_dimensions(this);
    }

    void read_row(JSAMPLE* row, Picture& picture, int y)
    {
        jpeg_read_scanlines(this, &row, 1);
        // CMYK is stored inverted, so each colour is the product of its ink and the black one.
        const bool cmyk = output_components == 4;
        for (int i = 0; cmyk && i < 3 * picture.gray.width; ++i)
            row[i] = static_cast<JSAMPLE>(row[i / 3 * 4 + i % 3] * row[i / 3 * 4 + 3] / 255);
        picture.set_row(y, row, cmyk ? 3 : 1, picture.gray.width);
    }

    /// Removes from the input the bytes that libjpeg has used. The remaining bytes may belong to
    /// the next picture.
    void catch_up()
    {
        input_.skip(std::exchange(offered_, 0) - std::exchange(source_.bytes_in_buffer, 0));
    }

    static boolean refill(j_decompress_ptr jpeg)
    {
        JpegReader& self = of(jpeg);
        self.guard_.call_back([&] {
            self.input_.skip(self.offered_);
            const std::string_view bytes = self.input_.peek_arrived(1);
            if (bytes.empty())
                self.input_.refuse_cut_short();
            self.source_.next_input_byte = reinterpret_cast<const JOCTET*>(bytes.data());
            self.source_.bytes_in_buffer = self.offered_ = bytes.size();
        });
        return TRUE;
    }

    static void skip(j_decompress_ptr jpeg, long count)
    {
        of(jpeg).guard_.call_back([&] {
            of(jpeg).catch_up();
            of(jpeg).input_.skip(std::max(count, 0L));
        });
    }

    static boolean read_notes(j_decompress_ptr jpeg)
    {
        JpegReader& self = of(jpeg);
        self.guard_.call_back([&] {
            self.catch_up();
            const unsigned size = number_at(self.input_.take_exactly(2), 0, 2, Endian::big);
            const std::string_view notes = self.input_.take_exactly(std::max(size, 2U) - 2);
            if (notes.starts_with("Exif"))
                self.orientation_ = exif_orientation(notes);
            self.has_attachments_ = self.has_attachments_ || notes.starts_with("MPF");
        });
        return TRUE;
    }

    void complain(bool fatal)
    {
        const int code = errors_.msg_code;
        std::array<char, JMSG_LENGTH_MAX> reason{};
        errors_.format_message(reinterpret_cast<j_common_ptr>(base()), reason.data());
        guard_.call_back([&] {
            if (code == JERR_OUT_OF_MEMORY)
                throw std::bad_alloc();
            if (code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL || code == JWRN_ADOBE_XFORM)
                return;
            // Webcams pad their pictures, and a film can go on after a bad frame.
            if (fatal || (code != JWRN_EXTRANEOUS_DATA && !options_.all_frames))
                input_.refuse_damaged(reason.data());
            input_.warn_damaged(reason.data());
        });
    }

    void count_scans()
    {
        if (input_scan_number > most_scans)
            guard_.call_back([&] { input_.refuse_damaged("it has over 100 scans"); });
    }

    jpeg_decompress_struct* base() { return this; }
    static JpegReader& of(auto* jpeg) { return *static_cast<JpegReader*>(jpeg->client_data); }

    Input& input_;
    const DecodeOptions& options_;
    Guard guard_;
    int orientation_ = stored_upright;
    bool has_attachments_ = false;
    std::size_t offered_ = 0; ///< Bytes that libjpeg was last given.
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{[](j_common_ptr jpeg) { of(jpeg).count_scans(); }};
    jpeg_source_mgr source_{.init_source = [](j_decompress_ptr) {},
                            .fill_input_buffer = refill,
                            .skip_input_data = skip,
                            .resync_to_restart = jpeg_resync_to_restart,
                            .term_source = [](j_decompress_ptr) {}};
};

} // namespace

Picture read_jpeg(Input& input, const DecodeOptions& options)
{
    return JpegReader(input, options).read();
}

} // namespace lcdfb::codec
