from gppm.certificates import Certificate, RankCertificate
from gppm.errors import CertificateError, InputError, InvariantError
from gppm.fields import GF, QQ, Field
from gppm.matrix import PartitionedMatrix
from gppm.solver import solve
from gppm.verification import verify
