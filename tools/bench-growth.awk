# Prints an input of the given `kind` with `n` of its parts, for tools/bench-growth.

function u32(value,    i) { for (i = 0; i < 4; i++) printf "%c", int(value / 256 ^ i) % 256 }
function zeros(words) { while (words-- > 0) u32(0) }
function chunk(code, size) { printf "%s", code; u32(size); u32(1); u32(0) }

function f32(value,    power) { # not negative
    for (power = 8; value > 0 && 2 ^ power > value; power--) continue
    u32(value > 0 ? int((power + 126 + value / 2 ^ power) * 2 ^ 23) : 0)
}

# Sets x and y, from 0 to 1, to corner `i` of the n triangles of a square grid.
function corner(i,    side, cell) {
    side = int(sqrt(n / 2)) + 1
    cell = int(i / 6)
    x = (cell % side + substr("010110", i % 6 + 1, 1)) / side
    y = (int(cell / side) + substr("001011", i % 6 + 1, 1)) / side
}

function packed_corner(i) { corner(i); return int(x * 4095) + 65536 * int(y * 4095) }

function gxt(    i) {
    print "gxtrace 1\nVIEWPORT 0xbfff0000\nPOLYGON_ATTR 0x1f00c0\nBEGIN_VTXS 0"
    for (i = 0; i < 3 * n; i++) printf "VTX_16 %d 0\n", packed_corner(i)
    print "SWAP_BUFFERS 0\nframe"
}

function list(    i) {
    u32(2 + 9 * n); u32(64); u32(0) # the count of words, and BEGIN_VTXS
    for (i = 0; i < 3 * n; i++) { u32(35); u32(packed_corner(i)); u32(0) } # VTX_16
}

function imd(    i, counts) {
    counts = sprintf("vertex_size='%d' polygon_size='%d' triangle_size='%d' quad_size='0'", 3 * n, n, n)
    print "<imd version='1.6.0'><body><model_info pos_scale='0' scaling_rule='standard' vertex_style='direct'"
    print "tex_matrix_mode='maya'/><box_test pos_scale='0' xyz='0 0 0' whd='1 1 0'/><material_array size='1'>"
    print "<material index='0' name='m' light0='off' light1='off' light2='off' light3='off' face='both' alpha='31'"
    print "wire_mode='off' polygon_mode='modulate' polygon_id='0' fog_flag='off' diffuse='31 31 31' ambient='0 0 0'"
    print "specular='0 0 0' emission='0 0 0' tex_image_idx='-1' tex_palette_idx='-1'/></material_array>"
    print "<matrix_array size='1'><matrix index='0' mtx_weight='1' node_idx='0'/></matrix_array>"
    print "<polygon_array size='1'><polygon index='0' name='p'", counts, "mtx_prim_size='1' nrm_flag='off'"
    print "clr_flag='off' tex_flag='off'><mtx_prim index='0'><mtx_list size='1'>0</mtx_list><primitive_array size='1'>"
    print "<primitive index='0' type='triangles' vertex_size='" 3 * n "'><mtx idx='0'/>"
    for (i = 0; i < 3 * n; i++) { corner(i); printf "<pos_xyz xyz='%.4f %.4f 0'/>\n", x, y }
    print "</primitive></primitive_array></mtx_prim></polygon></polygon_array><node_array size='1'>"
    print "<node index='0' name='n' kind='mesh' parent='-1' child='-1' brother_next='-1' brother_prev='-1'"
    print "draw_mtx='on' billboard='off' scale='1 1 1' rotate='0 0 0' translate='0 0 0' visibility='on'"
    print "display_size='1'><display index='0' material='0' polygon='0' priority='0'/></node></node_array>"
    print "<output_info", counts "/></body></imd>"
}

function ica(    i, node, curves) {
    print "<ica version='1.6.0'><body><node_anm_info frame_size='" n "' scaling_rule='standard'"
    print "interpolation='linear' interp_end_to_start='on' frame_step_mode='1'/><node_rotate_data size='" 12 * n "'>"
    for (i = 0; i < 12 * n; i++) printf "%.3f\n", 30 * sin(i / 7)
    print "</node_rotate_data><node_anm_array size='4'>"
    for (node = 0; node < 4; node++) {
        print "<node_anm index='" node "'>"
        for (i = 1; i <= 3; i++)
            printf "<rotate_%s frame_step='1' data_size='%d' data_head='%d'/>\n", substr("xyz", i, 1), n, n * curves++
        print "</node_anm>"
    }
    print "</node_anm_array></body></ica>"
}

function gomt(    i) {
    print "GOMT0001\nMaterialSlots = [{}]\nMeshes = [{ vertices = ["
    for (i = 0; i < 3 * n; i++) { corner(i); printf "{ p = [%.4f, %.4f, 0], n = [0, 0, -1] }\n", x, y }
    print "] indices = ["
    for (i = 0; i < 3 * n; i++) print i
    print "] submeshes = [{ materialIndex = 0, indexStart = 0, indexCount = " 3 * n " }] }]"
}

function gom_header(magic) {
    printf "%s", magic; u32(512); u32(1); u32(1); u32(1); zeros(122)
    chunk("STR0", 16); u32(1); u32(0); u32(97); u32(0) # the one string "a"
}

function gom(    i) { # n is a multiple of 4, so that no chunk needs padding
    gom_header("GOMB0001")
    chunk("MATL", 80); u32(1); zeros(12); f32(1); for (i = 0; i < 4; i++) u32(2 ^ 32 - 1); zeros(2)
    chunk("MSH0", 64 + 228 * n)
    chunk("VB00", 216 * n); for (i = 0; i < 3 * n; i++) { corner(i); f32(x); f32(y); zeros(3); f32(1); zeros(12) }
    chunk("IB00", 12 * n); for (i = 0; i < 3 * n; i++) u32(i)
    chunk("SUB0", 12); zeros(2); u32(3 * n); zeros(1)
}

function mta(    i) {
    gom_header("MTAB0001")
    chunk("ANIM", 4); u32(1); zeros(3)
    chunk("CLP0", 40 + 20 * n); u32(0); f32(1); u32(0); u32(1); u32(0); u32(1); zeros(2); u32(n); u32(0)
    for (i = 0; i < n; i++) { f32(i / n); zeros(2); f32(i / n); f32(1) }
}

function spa(    i, k) {
    print "CSPRITE_START CELLLISTNAME cells[] START"
    for (i = 0; i < n; i++) {
        printf "CELLSTART CellTexId(-1), CellAttr(FCS_SA|FCD_ISA), CellOffset(%d, %d),", i % 64 * 3, i / 64 * 3
        printf " CellSize(2, 2), CellZAng(0),"
        for (k = 0; k < 4; k++) printf " CellVColor%d(255, 255, 255, 255),", k
        print " CellPriority(0), CellCenter(0, 0), CellUV0(0, 0), CellUV2(1, 1), CELLEND"
    }
    print "END CELLSPRITE s START CellList cells, CellNum " n ", CSPosition(0, 0, 0), CSZAngle(0), CSScale(1, 1),"
    print "CSDiffuse(1, 1, 1, 1), CSSpecular(0, 0, 0, 0) END CSPRITE_END"
}

function spj(    i, k) {
    printf "NJSP"; u32(64 + 64 * n); u32(64); u32(n); zeros(4)
    for (k = 0; k < 6; k++) f32(1) # the scale and the diffuse colour
    zeros(4)
    for (i = 0; i < n; i++) {
        u32(65535); f32(i % 64 * 3); f32(int(i / 64) * 3); f32(2); f32(2); zeros(3)
        for (k = 0; k < 4; k++) u32(2 ^ 32 - 1)
        zeros(2); f32(1); f32(1)
    }
    printf "POF0"; u32(4); u32(64) # the first word is a pointer
}

function pvr(    i) { # n rows of 1024 RGB565 texels, in the stride layout
    printf "PVRT"; u32(8 + 2048 * n); u32(1 + 256 * 11); u32(1024 + 65536 * n)
    for (i = 0; i < 512 * n; i++) u32(i * 40503 % 2 ^ 32)
}

function isd(    i) {
    print "<isd version='1.6.0'><head>"
    for (i = 0; i < n; i++) print "<modify user='u' date='" i "'/>"
    print "</head><body/></isd>"
}

function csa(    i) {
    print "CSTREAM_START CELLSTREAMDATA data[] START"
    for (i = 0; i < n; i++) print "CCnk_CE(0, 3, FCB_IA0|FCB_CE3), Bk_IA0(1, 0), Bk_CE3(0.5, 1),"
    print "CCnk_TE(9), END CELLSTREAM s START CStreamData data, CSCurrent data, CSTimeOffset 0, CSTimeMax 9, END"
    print "CSTREAM_END"
}

function suite(    i) {
    printf "{\"version\": 1, \"discover\": false, \"cases\": ["
    for (i = 0; i < n; i++) printf "%s{\"name\": \"models/%d.nsbmd\"}\n", i ? "," : "", i
    print "]}"
}

function script(    i) { for (i = 0; i < n; i += 5) print "step 5\nstate\nback 3\npixel 128 96\ngoto 0" }

BEGIN {
    if (kind == "gxt") gxt()
    if (kind == "list") list()
    if (kind == "imd") imd()
    if (kind == "ica") ica()
    if (kind == "gomt") gomt()
    if (kind == "gom") gom()
    if (kind == "mta") mta()
    if (kind == "spa") spa()
    if (kind == "spj") spj()
    if (kind == "pvr") pvr()
    if (kind == "isd") isd()
    if (kind == "csa") csa()
    if (kind == "suite") suite()
    if (kind == "script") script()
}
