#include "codec/compositor.hpp"

namespace lcdfb::codec {

pixel::Image Compositor::add(const Patch& patch, Loader& loader)
{
    const Owned<GdkPixbufAnimation> decoded = loader.finish();
    const GdkPixbuf* pixbuf = gdk_pixbuf_animation_get_static_image(decoded.get());
    const pixel::Rect& area = patch.area;
    if (area.width != gdk_pixbuf_get_width(pixbuf) ||
        area.height != gdk_pixbuf_get_height(pixbuf) || area.x < 0 || area.y < 0 ||
        area.x > canvas_.width - area.width || area.y > canvas_.height - area.height)
        input_.refuse_damaged("a frame does not fit the picture");

    pixel::Image picture = canvas_;
    if (!patch.blends)
        fill(picture, area, paper_);
    paint(*pixbuf, picture, area.x, area.y);

    if (patch.disposal != Patch::Disposal::restore)
        canvas_ = picture;
    if (patch.disposal == Patch::Disposal::clear)
        fill(canvas_, area, paper_);
    return picture;
}

} // namespace lcdfb::codec
