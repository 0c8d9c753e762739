export const NIGHT = '#070b16';
export const WHITE = '#ffffff';
export const PLACE = '#4f8dff';
export const FADED_PLACE = '#2a437c';
export const LABEL = '#b4c2e4';
export const ACCENT = '#ffc857';

/** Colours for the types of a route and for ranked groups. */
export const SERIES = [ACCENT, '#ff7b9c', '#4fe0b0', '#c79bff', '#ff9457', '#b8e356', '#5fdcf5', '#f58cf0'];

/** The series, and then hues that each lie a golden angle past the last, so that none repeats. A tint is a byte. */
export const TINTS = [
  ...SERIES,
  ...Array.from({ length: 240 }, (_, step) => pastel(225 + 137.508 * step, step % 3)),
  '#8fb8ff',
];
/** The tint of the places of a chosen kind. */
export const CHOSEN_TINT = TINTS.length;

function pastel(hue: number, shade: number): string {
  const [lightness, reach] = [0.72 - 0.08 * shade, 0.27 + 0.02 * shade];
  const channels = [0, 8, 4].map((offset) => {
    const sector = (offset + hue / 30) % 12;
    return lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
  });
  return `#${channels
    .map((channel) =>
      Math.round(255 * channel)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}
