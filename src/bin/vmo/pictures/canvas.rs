//! Pixels, and their PNG form.

use std::io::{self, Write};
use std::ops::Range;

pub type Rgb = [u8; 3];

pub const WHITE: Rgb = [255; 3];

/// The colour a fraction `share` of the way from `from` to `to`.
pub fn blend(from: Rgb, to: Rgb, share: f32) -> Rgb {
    std::array::from_fn(|k| {
        (f32::from(from[k]) * (1.0 - share) + f32::from(to[k]) * share + 0.5) as u8
    })
}

pub struct Canvas {
    pub width: usize,
    pub height: usize,
    /// Row after row, from the top.
    pub pixels: Vec<Rgb>,
}

impl Canvas {
    pub fn new(width: usize, height: usize, colour: Rgb) -> Self {
        Self { width, height, pixels: vec![colour; width * height] }
    }

    /// Pictures from left to right, centred on one line.
    pub fn in_a_row(pictures: &[Self], margin: usize) -> Self {
        let width = pictures.iter().map(|picture| picture.width + margin).sum::<usize>() + margin;
        let height = pictures.iter().map(|picture| picture.height).max().unwrap_or(0) + 2 * margin;
        let (mut row, mut left) = (Self::new(width, height, WHITE), margin);
        for picture in pictures {
            row.paste(picture, left, (height - picture.height) / 2);
            left += picture.width + margin;
        }
        row
    }

    /// With a line of one pixel round it.
    pub fn framed(&self, colour: Rgb) -> Self {
        let mut framed = Self::new(self.width + 2, self.height + 2, colour);
        framed.paste(self, 1, 1);
        framed
    }

    fn paste(&mut self, picture: &Self, left: usize, top: usize) {
        for (line, y) in picture.pixels.chunks(picture.width).zip(top..) {
            self.pixels[y * self.width + left..][..line.len()].copy_from_slice(line);
        }
    }

    /// Moves a rectangle's pixels a fraction `share` of the way to a colour.
    pub fn tint(&mut self, xs: Range<usize>, ys: Range<usize>, colour: Rgb, share: f32) {
        for y in ys {
            let line = &mut self.pixels[y * self.width..][xs.clone()];
            line.iter_mut().for_each(|pixel| *pixel = blend(*pixel, colour, share));
        }
    }

    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().map_err(unwrapped)?;
        writer.write_image_data(self.pixels.as_flattened()).map_err(unwrapped)?;
        writer.finish().map_err(unwrapped)
    }
}

/// Keeps the kind of a failure to write, so that a closed pipe is known for one.
fn unwrapped(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
