#pragma once

#include "font/shared_library.hpp"

#include <ft2build.h>
#include FT_BDF_H
#include FT_FREETYPE_H
#include FT_GZIP_H
#include FT_OUTLINE_H

namespace lcdfb::font {

/// Holds the FreeType functions that we use. Constructing it loads the library.
struct FreeTypeCalls {
    SharedLibrary library{"libfreetype.so.6", "libfreetype6"};
    LCDFB_IMPORT(FT_Done_FreeType);
    LCDFB_IMPORT(FT_Get_BDF_Charset_ID);
    LCDFB_IMPORT(FT_Get_BDF_Property);
    LCDFB_IMPORT(FT_Get_Char_Index);
    LCDFB_IMPORT(FT_Get_First_Char);
    LCDFB_IMPORT(FT_Get_Next_Char);
    LCDFB_IMPORT(FT_Gzip_Uncompress);
    LCDFB_IMPORT(FT_Init_FreeType);
    LCDFB_IMPORT(FT_Load_Glyph);
    LCDFB_IMPORT(FT_MulFix);
    LCDFB_IMPORT(FT_New_Memory_Face);
    LCDFB_IMPORT(FT_Outline_Translate);
    LCDFB_IMPORT(FT_Render_Glyph);
    LCDFB_IMPORT(FT_Request_Size);
    LCDFB_IMPORT(FT_Select_Size);
    LCDFB_IMPORT(FT_Set_Charmap);
    LCDFB_IMPORT(FT_Set_Pixel_Sizes);
};

inline const FreeTypeCalls& freetype()
{
    static const FreeTypeCalls loaded;
    return loaded;
}

} // namespace lcdfb::font
