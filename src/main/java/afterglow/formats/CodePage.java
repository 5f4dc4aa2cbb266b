package afterglow.formats;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The Windows code pages that names are guessed to be in, the likeliest first. A few short names are too little for
 * statistical detectors, so each page rates a reading by its surprise: roughly the bits that it takes to spell it.
 */
enum CodePage {
    WESTERN("windows-1252"),
    CYRILLIC("windows-1251"),
    JAPANESE("windows-31j"),
    SIMPLIFIED_CHINESE("GBK"),
    KOREAN("x-windows-949"),
    TRADITIONAL_CHINESE("x-windows-950");

    private static final int ASCII = 3;
    private static final int LETTER = 5;
    private static final int FREQUENT = 8;
    private static final int USUAL = 13;
    private static final int RARE = 21;
    private static final int IMPOSSIBLE = 60;
    /** For a change of script within a word, a capital after a small letter, or a line in UTF-8 among others. */
    private static final int BREAK = 6;

    /** Frequent in the names of rooms, things and materials, in their Japanese and both Chinese forms. */
    private static final String FREQUENT_HAN = """
            床壁墙牆地板面天井花顶頂屋根房间間室门門扉窗窓户戶柱梁楼樓梯階段台臺桌机椅子沙发發柜櫃棚架箱盒灯燈光照明\
            木材质質料石砖磚瓦金属屬铁鐵鉄钢鋼玻璃布皮革纸紙塑水火土草树樹叶葉山路道车車镜鏡帘簾毯画畫书書本瓶杯盘盤\
            色白黑黒红紅赤绿綠緑蓝藍青黄黃灰上下左右前后後内內外中大小表体體头頭手足脚腳身目眼顔髪肌服衣物形方球平立\
            图圖贴貼纹紋理模型对對象组組线線默认認新建基底边邊框""";

    private static final String FREQUENT_HANGUL = """
            바닥벽천장지붕방문창기둥계단책상의자소파침대탁테이블선반조명등전불빛나무목재질돌석금속철유리가죽종물흙풀잎\
            산길차거울커튼카펫그림병컵색흰검은정빨간파란노회위아래왼오른쪽앞뒤안내외부면체머손발몸눈얼굴옷구평형텍스처\
            모델개본새주실화욕타일프레임라트드메시터사용도로수원""";

    private final String charsetName;

    CodePage(String charsetName) {
        this.charsetName = charsetName;
    }

    /** Bytes that are valid UTF-8 are that, if that makes much better sense: a short name may be valid by chance. */
    String decode(byte[] line) {
        return readsAsUtf8(line) ? FileAccess.decodeMixed(line) : new String(line, Charset.forName(charsetName));
    }

    int surprise(byte[] line) {
        String text = decode(line);
        return this != WESTERN && readsAsUtf8(line) ? WESTERN.surprise(text) : surprise(text);
    }

    private boolean readsAsUtf8(byte[] line) {
        if (this == WESTERN) {
            return true;
        }
        String text = new String(line, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0
                && WESTERN.surprise(text) + BREAK <= surprise(new String(line, Charset.forName(charsetName)));
    }

    private int surprise(String text) {
        int bits = 0;
        char before = ' ';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            bits += c < 0x80 ? ASCII : c == '\uFFFD' ? IMPOSSIBLE : surprise(c);
            if ((c >= 0x80 || before >= 0x80) && Character.isLetter(before) && Character.isLetter(c)) {
                bits += Character.isLowerCase(before) && Character.isUpperCase(c) ? BREAK : 0;
                bits += isLatin(before) != isLatin(c) ? BREAK : 0;
                // Accented letters seldom come in a row.
                bits += isLatin(before) && isLatin(c) && Math.min(before, c) >= 0x80 ? ASCII + 1 : 0;
            }
            // One alone is more likely a Western symbol.
            bits += isHalfWidthKana(c) && !isHalfWidthKana(before) ? LETTER : 0;
            before = c;
        }
        return bits;
    }

    private int surprise(char c) {
        if (c == '\uFEFF' || "\u00a0°©×".indexOf(c) >= 0) {
            return FREQUENT;
        }
        if (FREQUENT_HAN.indexOf(c) >= 0 || FREQUENT_HANGUL.indexOf(c) >= 0 || (c >= 'ぁ' && c <= 'ー')) {
            return FREQUENT;
        }
        if (c >= 'А' && c <= 'я' && (this == CYRILLIC || this == WESTERN)) {
            return c < 'а' || "ъэюфщ".indexOf(c) >= 0 ? FREQUENT : LETTER;
        }
        // Each double-byte standard puts its symbols and its usual characters in blocks of their own.
        return switch (this) {
            case WESTERN ->
                c >= 'À' && c <= 'ÿ' && "ÐðÝýÞþÿ÷".indexOf(c) < 0
                        ? (c < 'ß' ? FREQUENT : LETTER)
                        : c < 0x180 || c >= 0x2000 ? USUAL : RARE;
            case CYRILLIC -> "ёЁіІїЇєЄў№".indexOf(c) >= 0 ? FREQUENT : RARE;
            case JAPANESE -> isHalfWidthKana(c) ? FREQUENT + 1 : usualWithin(c, 0x40, 0x8140, 0x829A, 0x889F, 0x9872);
            case SIMPLIFIED_CHINESE -> usualWithin(c, 0xA1, 0xA1A1, 0xA3FE, 0xB0A1, 0xD7F9);
            case KOREAN -> usualWithin(c, 0xA1, 0xA1A1, 0xA1FE, 0xB0A1, 0xC8FE);
            case TRADITIONAL_CHINESE -> usualWithin(c, 0x40, 0xA140, 0xA17E, 0xA440, 0xC67E);
        };
    }

    private int usualWithin(char c, int leastLastByte, int firstSymbol, int lastSymbol, int firstUsual, int lastUsual) {
        byte[] bytes = String.valueOf(c).getBytes(Charset.forName(charsetName));
        int code = bytes.length == 2 ? (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF) : 0;
        boolean usual = (code >= firstSymbol && code <= lastSymbol) || (code >= firstUsual && code <= lastUsual);
        return usual && (code & 0xFF) >= leastLastByte ? USUAL : RARE;
    }

    private static boolean isHalfWidthKana(char c) {
        return c >= 'ｦ' && c <= 'ﾟ';
    }

    private static boolean isLatin(char letter) {
        return letter < 0x250;
    }
}
