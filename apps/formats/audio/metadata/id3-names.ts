/** How ID3 frames and genre numbers correspond to field names. */

/** Each row is a field, its frame in ID3v2.4, and the frames that older versions use instead. */
const TEXT_FRAMES = [
  'TITLE TIT2 TT2',
  'SUBTITLE TIT3 TT3',
  'GROUPING TIT1 TT1',
  'ARTIST TPE1 TP1',
  'ALBUMARTIST TPE2 TP2',
  'CONDUCTOR TPE3 TP3',
  'REMIXER TPE4 TP4',
  'ALBUM TALB TAL',
  'COMPOSER TCOM TCM',
  'LYRICIST TEXT TXT',
  'TRACKNUMBER TRCK TRK',
  'DISCNUMBER TPOS TPA',
  'DISCSUBTITLE TSST',
  'DATE TDRC TYER TYE',
  'ORIGINALDATE TDOR TORY TOR',
  'RELEASEDATE TDRL',
  'ORIGINALARTIST TOPE TOA',
  'ORIGINALALBUM TOAL TOT',
  'ORIGINALLYRICIST TOLY TOL',
  'MOVEMENTNAME MVNM',
  'MOVEMENT MVIN',
  'GENRE TCON TCO',
  'MOOD TMOO',
  'BPM TBPM TBP',
  'KEY TKEY TKE',
  'LANGUAGE TLAN TLA',
  'MEDIA TMED TMT',
  'COPYRIGHT TCOP TCR',
  'LABEL TPUB TPB',
  'ISRC TSRC TRC',
  'ENCODEDBY TENC TEN',
  'ENCODER TSSE TSS',
  'COMPILATION TCMP TCP',
  'TITLESORT TSOT TST',
  'ARTISTSORT TSOP TSP',
  'ALBUMSORT TSOA TSA',
  'ALBUMARTISTSORT TSO2 TS2',
  'COMPOSERSORT TSOC TSC',
].map((row) => row.split(' '));

export const FIELD_OF_FRAME = new Map(
  TEXT_FRAMES.flatMap(([field, ...frames]) => frames.map((frame) => [frame, field] as const)),
);

export const FRAME_OF_FIELD = new Map(TEXT_FRAMES.map(([field, frame]) => [field, frame]));

/** ID3 and APE write "3/12" where Vorbis comments have two fields. */
export const TOTAL_OF_FIELD = new Map([
  ['TRACKNUMBER', 'TRACKTOTAL'],
  ['DISCNUMBER', 'DISCTOTAL'],
]);

/** ID3v1's genres by number, with Winamp's additions, as in appendix A of ID3v2.3. */
export const GENRES =
  `Blues, Classic Rock, Country, Dance, Disco, Funk, Grunge, Hip-Hop, Jazz, Metal,
New Age, Oldies, Other, Pop, R&B, Rap, Reggae, Rock, Techno, Industrial, Alternative, Ska, Death Metal,
Pranks, Soundtrack, Euro-Techno, Ambient, Trip-Hop, Vocal, Jazz+Funk, Fusion, Trance, Classical,
Instrumental, Acid, House, Game, Sound Clip, Gospel, Noise, Alternative Rock, Bass, Soul, Punk, Space,
Meditative, Instrumental Pop, Instrumental Rock, Ethnic, Gothic, Darkwave, Techno-Industrial, Electronic,
Pop-Folk, Eurodance, Dream, Southern Rock, Comedy, Cult, Gangsta, Top 40, Christian Rap, Pop/Funk, Jungle,
Native American, Cabaret, New Wave, Psychedelic, Rave, Showtunes, Trailer, Lo-Fi, Tribal, Acid Punk,
Acid Jazz, Polka, Retro, Musical, Rock & Roll, Hard Rock, Folk, Folk-Rock, National Folk, Swing,
Fast Fusion, Bebop, Latin, Revival, Celtic, Bluegrass, Avantgarde, Gothic Rock, Progressive Rock,
Psychedelic Rock, Symphonic Rock, Slow Rock, Big Band, Chorus, Easy Listening, Acoustic, Humour, Speech,
Chanson, Opera, Chamber Music, Sonata, Symphony, Booty Bass, Primus, Porn Groove, Satire, Slow Jam, Club,
Tango, Samba, Folklore, Ballad, Power Ballad, Rhythmic Soul, Freestyle, Duet, Punk Rock, Drum Solo,
A Cappella, Euro-House, Dance Hall`.split(/,\s/);
