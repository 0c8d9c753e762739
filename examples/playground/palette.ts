export const NIGHT = '#070b16';
export const WHITE = '#ffffff';
export const PLACE = '#4f8dff';
export const FADED_PLACE = '#2a437c';
export const LABEL = '#b4c2e4';
export const ACCENT = '#ffc857';

/** Colours for the types of a route and for ranked groups. */
export const SERIES = [ACCENT, '#ff7b9c', '#4fe0b0', '#c79bff', '#ff9457', '#b8e356', '#5fdcf5', '#f58cf0'];
